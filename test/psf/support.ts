import { drawPlane } from '../../main/core/data/plane';
import { Random } from '../../main/core/numeric/random';
import { clamp } from '../../main/core/numeric/statistics';
import { drawKernel } from '../../main/core/psf/kernel';
import { linearAt } from '../../main/core/signal/interpolation';

export const moffat = (fwhm, beta) => (x, y) =>
  (1 + ((2 ** (1 / beta) - 1) * (x * x + y * y)) / (fwhm / 2) ** 2) ** -beta;

export const gaussian = (fwhm) => (x, y) => 2 ** (-(x * x + y * y) / (fwhm / 2) ** 2);

/** Stars on a jittered grid, from `faintest` to ten times that. */
export function starGrid(side, step, faintest, seed = 1) {
  const random = new Random(seed);
  const count = Math.floor(side / step);
  return Array.from({ length: count ** 2 }, (_, index) => ({
    x: step * ((index % count) + random.between(0.35, 0.65)),
    y: step * (Math.floor(index / count) + random.between(0.35, 0.65)),
    height: faintest * 10 ** random.uniform(),
  }));
}

/** Photon counts of stars on a sky. A star may have a `shape` of its own. */
export function starField(side, stars, shape, { sky = () => 100, seed = 2, reach = 40 } = {}) {
  const plane = drawPlane({ width: side, height: side }, sky);
  for (const star of stars) {
    const [left, top] = [star.x, star.y].map((place) => Math.max(0, Math.ceil(place - reach)));
    for (let y = top; y < Math.min(side, star.y + reach); y++) {
      for (let x = left; x < Math.min(side, star.x + reach); x++) {
        plane.data[y * side + x] += star.height * (star.shape ?? shape)(x - star.x, y - star.y);
      }
    }
  }
  const random = new Random(seed);
  return { ...plane, data: plane.data.map((mean) => random.poisson(mean)) };
}

export const weightAt = ({ width, height, data }, x, y) =>
  Math.abs(x) > width >> 1 || Math.abs(y) > height >> 1
    ? 0
    : (data[((height >> 1) + y) * width + (width >> 1) + x] ?? 0);

/** The light that a kernel has in the wrong place, and the share beyond a radius in it and in truth. */
export function compareKernel(kernel, shape, radius = 0) {
  const truth = drawKernel(40, 40, shape);
  const sums = { misplaced: 0, wings: 0, trueWings: 0 };
  for (let y = -40; y <= 40; y++) {
    for (let x = -40; x <= 40; x++) {
      const [found, right] = [weightAt(kernel, x, y), weightAt(truth, x, y)];
      sums.misplaced += Math.abs(found - right) / 2;
      if (Math.hypot(x, y) <= radius) continue;
      sums.wings += found;
      sums.trueWings += right;
    }
  }
  return sums;
}

export function subjectFor(plane, more = {}) {
  const warnings = [];
  return { plane: () => plane, warn: (message) => warnings.push(message), warnings, ...more };
}

/** The normal distribution function, by the trapezium rule. */
const NORMAL = (() => {
  const table = [0];
  for (let i = 1; i <= 1200; i++) {
    table.push(
      table[i - 1] + Math.exp(-(((i - 600.5) / 100) ** 2) / 2) / Math.sqrt(2 * Math.PI) / 100,
    );
  }
  return table;
})();

export function normalStep(deviations) {
  return linearAt(NORMAL, clamp(600 + 100 * deviations, 0, 1199.999));
}

/** An edge from 200 to 900 through the middle, whose normal points `turn` degrees below the right. */
export function slantedEdge(size, turn, step) {
  const [across, down] = [Math.cos, Math.sin].map((part) => part((turn * Math.PI) / 180));
  return drawPlane(
    size,
    (x, y) => 200 + 700 * step(across * (x - size.width / 2) + down * (y - size.height / 2)),
  );
}

export const gaussianMtf50 = (sigma) => Math.sqrt(Math.LN2 / 2) / Math.PI / sigma;
