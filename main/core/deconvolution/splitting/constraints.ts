import { Extension } from '../../signal/boundary';
import { createPlane, type Plane } from '../../data/plane';
import { copy, mix, raiseTo } from '../../kernels/pointwise';
import type { PaddedDomain } from '../padded-domain';

/** Moves a scene on the grid, in place, to the nearest one that meets a constraint. */
export type Projection = (scene: Plane) => void;

/** A scene that continues its frame by a rule: each sample becomes the mean of all its copies. */
function boundaryProjection(domain: PaddedDomain, boundary: 'zero' | 'reflect'): Projection {
  const extension = new Extension(domain.frame, domain.grid, domain.frame, boundary);
  const ones = createPlane(domain.grid);
  ones.data.fill(1);
  const copies = extension.fold(ones, createPlane(domain.frame)).data;
  const frame = createPlane(domain.frame);
  return (scene) => {
    extension.fold(scene, frame);
    for (let i = 0; i < copies.length; i++) frame.data[i] /= copies[i];
    extension.extend(frame, scene);
  };
}

function raiseToEach(values: Float32Array, least: Float32Array): void {
  mix(values, [1, values], [-1, least]);
  raiseTo(values, 0);
  mix(values, [1, values], [1, least]);
}

/** The boundary's rule, any floor, and no negative light where `nonNegative` is set. */
export function constraintsOf(domain: PaddedDomain, nonNegative: boolean): Projection {
  const { boundary, floor } = domain.problem;
  const isTied = boundary === 'zero' || boundary === 'reflect';
  const tie = isTied ? boundaryProjection(domain, boundary) : undefined;
  const zero = -domain.units.offset / domain.units.scale;
  const least = floor && domain.createData(domain.arena, floor).data;
  return (scene) => {
    tie?.(scene);
    if (least) raiseToEach(scene.data, least);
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
