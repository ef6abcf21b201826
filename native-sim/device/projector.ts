import { convolve } from '../../main/core/operators/blur';
import { reflectIndex } from '../../main/core/signal/boundary';
import { NO_SHIFT, type Shift } from '../../main/core/data/dataset';
import { copyPlane, sameSize, type Plane, type Size } from '../../main/core/data/plane';
import { withArena, type Arena } from '../../main/core/kernels/arena';
import { Resampler, type AxisWeights } from '../../main/core/kernels/resampler';
import { motionKernel } from '../../main/core/psf/shapes';
import { CellResponse } from './cell-response';

const RADIANS = Math.PI / 180;
/** Samples of the scene across a cell: as many as the finest scan can resolve. */
const FINEST_SAMPLING = 8;
/** A scene this small is cheap to project, however small the sensor. */
const SMALL_SIDE = 1024;

/** The scene as the cells see it from any position of the stage. Its samples are flat tiles. */
export class Projector {
  private readonly resampler: Resampler;
  private readonly sceneSize: Size;

  constructor(
    scene: Plane,
    private readonly sensor: Size,
    private readonly response: CellResponse,
    arena: Arena,
  ) {
    const tapsAlong = (side: keyof Size): number =>
      Math.min(Math.ceil((2 * response.reach * scene[side]) / sensor[side]) + 1, scene[side]);
    const reach = { width: tapsAlong('width'), height: tapsAlong('height') };
    this.sceneSize = { width: scene.width, height: scene.height };
    this.resampler = new Resampler(scene, sensor, reach, arena);
  }

  /** The plane is overwritten by the next call. */
  imageAt({ dx, dy }: Shift): Plane {
    this.weigh(this.resampler.columns, 'width', dx);
    this.weigh(this.resampler.rows, 'height', dy);
    return this.resampler.run();
  }

  private weigh({ taps, starts, weights }: AxisWeights, side: keyof Size, shift: number): void {
    const { response } = this;
    const length = this.sceneSize[side];
    const scale = length / this.sensor[side];
    weights.fill(0);
    for (let cell = 0; cell < starts.length; cell++) {
      const centre = cell + 0.5 + shift;
      const first = Math.floor((centre - response.reach) * scale);
      const end = Math.ceil((centre + response.reach) * scale);
      const isInside = first >= 0 && end <= length;
      const start = isInside ? first : lowestMirrored(first, end, length);
      starts[cell] = start;
      for (let sample = first, before = 0; sample < end; sample++) {
        const after = response.shareBefore((sample + 1) / scale - centre);
        const source = isInside ? sample : reflectIndex(sample, length);
        weights[cell * taps + Math.min(source - start, taps - 1)] += after - before;
        before = after;
      }
    }
  }
}

function lowestMirrored(first: number, end: number, length: number): number {
  let lowest = length;
  for (let index = first; index < end; index++) {
    lowest = Math.min(lowest, reflectIndex(index, length));
  }
  return lowest;
}

/** Averages away detail that no scan could resolve. A line sensor sees the mean of the rows. */
export function reduceScene(scene: Plane, sensor: Size): Plane {
  const reduced = (side: keyof Size): number =>
    Math.min(scene[side], Math.max(FINEST_SAMPLING * sensor[side], SMALL_SIDE));
  const size = { width: reduced('width'), height: sensor.height === 1 ? 1 : reduced('height') };
  return resampleScene(scene, size);
}

/** The scene's mean over each cell of a grid that is stretched over it. */
export function resampleScene(scene: Plane, size: Size): Plane {
  if (sameSize(size, scene)) return scene;
  const perfectCell = new CellResponse({ lensBlur: 0, fillFactor: 1, aperture: 'uniform' });
  return withArena((arena) =>
    copyPlane(new Projector(scene, size, perfectCell, arena).imageAt(NO_SHIFT)),
  );
}

/** Smears the scene along a path whose length and angle are given on the sensor. */
export function smearScene(scene: Plane, sensor: Size, length: number, angle: number): Plane {
  const across = (length * Math.cos(angle * RADIANS) * scene.width) / sensor.width;
  const up = (length * Math.sin(angle * RADIANS) * scene.height) / sensor.height;
  const samples = Math.hypot(across, up);
  if (samples === 0) return scene;
  return convolve(scene, motionKernel(samples, Math.atan2(up, across) / RADIANS));
}
