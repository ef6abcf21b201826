import { seriesOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { planesOf, rasterOf } from '../../main/core/data/raster';
import { Random } from '../../main/core/numeric/random';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { superres } from '../../main/core/operations/superres/operation';
import { withNoise } from '../support/planes';

/** Soft-edged discs and bars, as a function of a point in sensor pixels. */
export function sceneOf(side, seed = 1) {
  const random = new Random(seed);
  const shapes = Array.from({ length: side }, () => ({
    x: random.between(0, side),
    y: random.between(0, side),
    radius: random.between(0.6, 5),
    stretch: random.between(0.5, 2),
    level: random.between(-60, 60),
  }));
  const step = (depth) => Math.min(Math.max(0.5 + 4 * depth, 0), 1);
  return (x, y) => {
    let value = 120;
    for (const shape of shapes) {
      const [across, down] = [(x - shape.x) * shape.stretch, (y - shape.y) / shape.stretch];
      value += shape.level * step(shape.radius - Math.sqrt(across * across + down * down));
    }
    return value;
  };
}

/** Integrates a scene over each pixel by brute force, with no part of the solver's own model. */
export function frameOf(scene, { width, height }, { dx, dy }, points = 6, response = () => 1) {
  const places = Array.from({ length: points }, (_, i) => (i + 0.5) / points);
  return drawPlane({ width, height }, (x, y) => {
    let [total, weights] = [0, 0];
    for (const v of places) {
      for (const u of places) {
        total += response(u) * response(v) * scene(x + dx + u, y + dy + v);
        weights += response(u) * response(v);
      }
    }
    return total / weights;
  });
}

export function truthOf(scene, { width, height }, factor) {
  const fine = { width: width * factor, height: height * factor };
  return frameOf((x, y) => scene(x / factor, y / factor), fine, { dx: 0, dy: 0 }, 2);
}

export function randomShifts(count, reach, seed = 3) {
  const random = new Random(seed);
  const draw = (index) => (index === 0 ? 0 : random.between(-reach, reach));
  return Array.from({ length: count }, (_, index) => ({ dx: draw(index), dy: draw(index) }));
}

export const noisy = (frames, noise) => frames.map((frame, k) => withNoise(frame, noise, 100 + k));
export const stackOf = (frames) => seriesOf(frames.map((frame) => rasterOf([frame].flat())));

export function tableOf(shifts) {
  const columns = ['dx', 'dy'].map((axis) => Float64Array.from(shifts, (shift) => shift[axis]));
  return { kind: 'table', names: ['dx', 'dy'], columns, metadata: {} };
}

export async function resolve(
  data,
  { shifts, method, region, inputs: others, ...parameters } = {},
) {
  const context = localContext();
  const inputs = {
    data: Array.isArray(data) ? stackOf(data) : data,
    shifts: shifts && tableOf(shifts),
    ...others,
  };
  const outcome = await perform(superres, inputs, { method, parameters, region }, context);
  const planes = planesOf(outcome.result.raster);
  const rows = outcome.figures.find(({ id }) => id === 'frames').rows;
  return {
    ...outcome,
    planes,
    plane: planes[0],
    enlarged: planesOf(outcome.before.raster)[0],
    shifts: rows.map(([, dx, dy]) => ({ dx, dy })),
    warnings: context.warnings,
  };
}
