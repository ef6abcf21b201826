import { Extension } from '../../../blur/boundary';
import { createPlane, type Plane } from '../../../data/plane';
import { copy, raiseTo } from '../../../kernels/pointwise';
import type { Stage } from '../stage';

/** Moves a scene on the grid, in place, to the nearest one that meets a constraint. */
export type Projection = (scene: Plane) => void;

/** A scene that continues its frame by a rule: each sample becomes the mean of all its copies. */
function boundaryProjection(stage: Stage, boundary: 'zero' | 'reflect'): Projection {
  const extension = new Extension(stage.frame, stage.grid, stage.frame, boundary);
  const ones = createPlane(stage.grid);
  ones.data.fill(1);
  const copies = extension.fold(ones, createPlane(stage.frame)).data;
  const frame = createPlane(stage.frame);
  return (scene) => {
    extension.fold(scene, frame);
    for (let i = 0; i < copies.length; i++) frame.data[i] /= copies[i];
    extension.extend(frame, scene);
  };
}

/** The boundary's rule, and no negative light where `nonNegative` is set. */
export function constraintsOf(stage: Stage, nonNegative: boolean): Projection {
  const { boundary } = stage.problem;
  const isTied = boundary === 'zero' || boundary === 'reflect';
  const tie = isTied ? boundaryProjection(stage, boundary) : undefined;
  const zero = -stage.units.offset / stage.units.scale;
  return (scene) => {
    tie?.(scene);
    if (nonNegative) raiseTo(scene.data, zero);
  };
}

/** The `nearest` of a schedule that has only constraints. */
export function projecting(project: Projection): (rough: Plane, scene: Plane) => void {
  return (rough, scene) => {
    copy(rough.data, scene.data);
    project(scene);
  };
}
