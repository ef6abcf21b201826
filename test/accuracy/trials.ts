// One trial blurs a seeded scene, counts its photons, restores it as a user would, and scores the result.
import { imageOf } from '../../main/core/data/dataset';
import { cropPlane } from '../../main/core/data/plane';
import { deposit, sourceTaps } from '../../main/core/estimation/points/source';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { clamp, distance, sum } from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { convolve } from '../../main/core/operators/blur';
import { equivalentSigma } from '../../main/core/psf/kernel';
import * as shapes from '../../main/core/psf/shapes';
import { smooth } from '../../main/core/signal/smoothing';
import { between, SCENES } from './scenes';

/** The scene goes on this far beyond the frame. */
const MARGIN = 24;

/** Each draws a family's size and angle, and gives its PSF at any scale. */
export const PSFS = {
  gaussian(random) {
    const sigma = between(random, 1, 2.5);
    return (scale) => shapes.gaussianKernel(scale * sigma);
  },
  moffat(random) {
    const width = between(random, 2.5, 5);
    return (scale) => shapes.moffatKernel(scale * width, 3.5);
  },
  disk(random) {
    const radius = between(random, 2, 5);
    return (scale) => shapes.diskKernel(scale * radius);
  },
  motion(random) {
    const [length, angle] = [between(random, 7, 17), between(random, 0, 180)];
    return (scale) => shapes.motionKernel(scale * length, angle);
  },
};

function withStars(plane, stars, order) {
  const scene = { ...plane, data: plane.data.slice() };
  for (const { x, y, flux } of stars)
    deposit(scene, flux, sourceTaps(x, 0, order), sourceTaps(y, 0, order));
  return scene;
}

/** Half of the cameras count photons. The others have a gain, and read noise. */
export function expose({ scene, psf, photons, psfError = 0, seed, side = 128 }) {
  const random = new Random(seed);
  const psfAt = PSFS[psf](random);
  const { plane, stars = [] } = SCENES[scene](
    { width: side + 2 * MARGIN, height: side + 2 * MARGIN },
    random,
  );
  const isCounter = random.uniform() < 0.5;
  const [gain, readNoise] = isCounter ? [1, 0] : [between(random, 0.5, 4), between(random, 0, 1.5)];
  const framed = (whole, valueOf) => {
    const frame = cropPlane(whole, { left: MARGIN, top: MARGIN, width: side, height: side });
    return { ...frame, data: frame.data.map((value) => gain * valueOf(photons * value)) };
  };
  const blurred = convolve(withStars(plane, stars, 6), psfAt(1));
  return {
    observed: framed(blurred, (light) => random.poisson(light) + readNoise * random.normal()),
    expected: framed(blurred, (light) => light),
    truth: framed(withStars(plane, stars, 2), (light) => light),
    stars: stars.map(({ x, y, flux }) => ({
      x: x - MARGIN,
      y: y - MARGIN,
      flux: gain * photons * flux,
    })),
    kernel: psfAt(1 + psfError),
  };
}

export async function restoreFrame({ observed, kernel }, method) {
  const context = localContext();
  const inputs = { data: imageOf([observed]), psf: imageOf([kernel]) };
  const { result, summary } = await perform(restore, inputs, { method }, context);
  return {
    estimate: { ...observed, data: result.raster.channels[0] },
    summary,
    warnings: context.warnings,
  };
}

const decibels = (ratio) => 20 * Math.log10(ratio);

/** Points that were listed, each beside the true star nearest to it, if one is within the PSF. */
function matchPoints(points, stars, reach) {
  return points.map((point) => {
    const distanceTo = ({ x, y }) => Math.hypot(x - point.x, y - point.y);
    const near = stars
      .filter((star) => distanceTo(star) < 2 * reach)
      .sort((a, b) => distanceTo(a) - distanceTo(b));
    return {
      point,
      star: near[0] && distanceTo(near[0]) < reach ? near[0] : undefined,
      isAlone: near.length === 1,
    };
  });
}

/** Light that the blur carried across the frame's edge may be counted on either side of it. */
function fluxRatio({ observed, expected, truth }, estimate) {
  const [light, seen] = [sum(estimate.data), sum(observed.data)];
  const corrected = seen + sum(truth.data) - sum(expected.data);
  return light / clamp(light, Math.min(seen, corrected), Math.max(seen, corrected));
}

export function score(exposure, { estimate, summary, warnings }) {
  const { observed, truth, stars, kernel } = exposure;
  // Stars are compared at the finest width that the grid can hold anywhere between its samples.
  const shown = (plane) => (stars.length > 0 ? smooth(plane, 0.8) : plane).data;
  const errorOf = (plane) => distance(shown(plane), shown(truth));
  const smoothed = Math.min(
    ...[0.7, 1.4, 2.8].map((deviation) => errorOf(smooth(observed, deviation))),
  );
  const points = (summary.points ?? []).filter(({ width }) => width === 0);
  const matches = matchPoints(points, stars, 2 * equivalentSigma(kernel));
  return {
    gain: decibels(errorOf(observed) / errorOf(estimate)),
    overSmoothing: decibels(smoothed / errorOf(estimate)),
    flux: fluxRatio(exposure, estimate),
    points: points.length,
    falsePoints: matches.filter(({ star }) => !star).length,
    errorsInBars: matches
      .filter(({ star, isAlone }) => star && isAlone)
      .map(({ point, star }) => ({
        flux: (point.flux - star.flux) / point.fluxError,
        x: (point.x - star.x) / point.xError,
      })),
    isWarned: warnings.length > 0,
  };
}
