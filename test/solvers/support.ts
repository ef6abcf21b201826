import { BlurOperator } from '../../main/core/operators/blur';
import { createPlane, drawPlane } from '../../main/core/data/plane';
import { withArena } from '../../main/core/kernels/arena';
import { localContext } from '../../main/core/framework/context';
import { findMethod } from '../../main/core/framework/perform';
import { resolveSettings } from '../../main/core/framework/settings';
import { drawKernel, normalised } from '../../main/core/psf/kernel';
import { SOLVERS } from '../../main/core/operations/restore/methods/general';
import { relativeError, withNoise } from '../support/planes';

export function gaussianPsf(sigma, reach = Math.ceil(4 * sigma)) {
  return drawKernel(reach, reach, (x, y) => Math.exp(-(x * x + y * y) / (2 * sigma ** 2)));
}

/** A bent streak: asymmetric, of even size, and with zeros in its transfer function. */
export const SHAKE_PSF = normalised(
  drawPlane({ width: 10, height: 8 }, (x, y) => Math.exp(-((y - 1 - (x - 3) ** 2 / 7) ** 2))),
);

/** Discs and blocks on a slope, with a patch of fine texture. They run past every edge. */
export function shapesAt(x, y) {
  const disc = Math.hypot((x % 47) - 20, (y % 53) - 24) < 13 ? 0.35 : 0;
  const block = (x + 2 * y) % 71 < 18 && y % 31 < 17 ? 0.2 : 0;
  const texture = x % 90 > 55 ? 0.06 * Math.sin(0.9 * x + 0.3 * y) : 0;
  return 0.2 + 0.1 * Math.sin(x / 40 + y / 65) + disc + block + texture;
}

/** Blurs a scene, given as a function of the column and row, into a problem with its truth. */
export function photograph(sceneAt, size, psf, noise, boundary = 'unknown') {
  return withArena((arena) => {
    const blur = new BlurOperator(psf, size, boundary, arena);
    const scene = drawPlane(blur.domain, sceneAt);
    const blurred = createPlane(size);
    blur.forward(scene, blurred);
    return {
      observed: withNoise(blurred, noise),
      psf,
      boundary,
      noise,
      truth: blur.frameOf(scene),
    };
  });
}

export function prepared(name, given = {}) {
  const method = findMethod(SOLVERS, name);
  return { method, values: resolveSettings(method.parameters, given, name) };
}

export function solve(name, problem, given = {}, context = localContext()) {
  const { method, values } = prepared(name, given);
  return method.run(problem, values, context);
}

/** How much closer to the truth the estimate is than the data, in decibels. */
export function gainOf({ observed, truth }, { estimate }) {
  const ratio = relativeError(observed.data, truth.data) / relativeError(estimate.data, truth.data);
  return 20 * Math.log10(ratio);
}
