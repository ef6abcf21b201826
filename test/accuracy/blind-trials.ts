// One trial blurs a seeded scene in a way that the user does not know, asks for the PSF, and scores it.
import { imageOf } from '../../main/core/data/dataset';
import { createPlane, cropPlane, drawPlane } from '../../main/core/data/plane';
import { ShiftFinder } from '../../main/core/estimation/registration/shift';
import { uniformFlow, warp } from '../../main/core/estimation/registration/warp';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { Random } from '../../main/core/numeric/random';
import { clamp, distance, mean } from '../../main/core/numeric/statistics';
import { restore } from '../../main/core/operations/restore/operation';
import { convolve } from '../../main/core/operators/blur';
import { drawKernel, NO_BLUR, normalised } from '../../main/core/psf/kernel';
import * as shapes from '../../main/core/psf/shapes';
import { smooth } from '../../main/core/signal/smoothing';
import { encodeSrgb } from '../../main/core/signal/srgb';
import { between, logBetween, SCENES } from './scenes';

/** The scene goes on this far beyond the frame, and so much of the frame's own rim is not scored. */
const MARGIN = 16;
const PATH_STEPS = 200;

/** A hand that sways at three slow rates on each axis. It is `span` pixels across, about the origin. */
export function shakePath(random, span) {
  const axes = [0, 1].map(() => {
    const waves = [1, 2, 3].map((order) => ({
      size: random.normal() / order,
      rate: order * between(random, 1.5, 3),
      phase: between(random, 0, 2 * Math.PI),
    }));
    const places = Array.from({ length: PATH_STEPS }, (_, step) =>
      mean(
        waves.map(({ size, rate, phase }) => size * Math.sin((rate * step) / PATH_STEPS + phase)),
      ),
    );
    return places.map((place) => place - mean(places));
  });
  const scale = span / Math.max(...axes.map((axis) => Math.max(...axis) - Math.min(...axis)));
  return axes[0].map((x, step) => ({ x: scale * x, y: scale * axes[1][step] }));
}

export function kernelAlong(path) {
  const reach = Math.ceil(Math.max(...path.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]))) + 1;
  const kernel = createPlane({ width: 2 * reach + 1, height: 2 * reach + 1 });
  for (const { x, y } of path) {
    for (const row of [Math.floor(y), Math.floor(y) + 1]) {
      for (const column of [Math.floor(x), Math.floor(x) + 1]) {
        const share = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        kernel.data[(reach + row) * kernel.width + reach + column] += share;
      }
    }
  }
  return normalised(kernel);
}

const shake = (random) => kernelAlong(shakePath(random, between(random, 8, 22)));

/** Each gives the kernels of the frame's left and right sides, or one for both. */
export const BLURS = {
  shake: (random) => [shake(random)],
  smear: (random) => [shapes.motionKernel(between(random, 7, 22), between(random, 0, 180))],
  disk: (random) => [shapes.diskKernel(between(random, 2.5, 7))],
  gaussian: (random) => [shapes.gaussianKernel(between(random, 1.2, 2.5))],
  none: () => [NO_BLUR],
  'mirror lens'(random) {
    const radius = between(random, 3.5, 7);
    const inRing = (x, y) =>
      clamp(0.3 * radius + 0.5 - Math.abs(Math.hypot(x, y) - 0.7 * radius), 0, 1);
    return [drawKernel(8, 8, inRing)];
  },
  'turning camera'(random) {
    const [path, turn] = [shakePath(random, between(random, 10, 20)), between(random, 1, 4)];
    return [-turn, turn].map((rise) =>
      kernelAlong(
        path.map(({ x, y }, step) => ({ x, y: y + rise * ((2 * step) / PATH_STEPS - 1) })),
      ),
    );
  },
  'two shakes': (random) => [shake(random), shake(random)],
};

/** Blends the two blurs over the middle third of the frame. */
function blurredBy(scene, kernels) {
  const [left, right = left] = kernels.map((kernel) => convolve(scene, kernel).data);
  return drawPlane(scene, (x, y) => {
    const [at, share] = [y * scene.width + x, clamp((3 * x) / scene.width - 1, 0, 1)];
    return (1 - share) * left[at] + share * right[at];
  });
}

/** A photograph is coded in sRGB, with smoothed noise and 8 bits. Other data is linear, with white noise. */
export function expose({ scene, blur, seed, side, isPhotograph }) {
  const random = new Random(seed);
  const size = { width: side + 2 * MARGIN, height: side + 2 * MARGIN };
  const sharp = smooth(SCENES[scene](size, random).plane, 0.4);
  const kernels = BLURS[blur](random);
  const recorded = (plane) => {
    const frame = cropPlane(plane, { left: MARGIN, top: MARGIN, width: side, height: side });
    const light = { ...frame, data: frame.data.map((value) => 220 * value) };
    return isPhotograph ? encodeSrgb(light, 255) : light;
  };
  const observed = recorded(blurredBy(sharp, kernels));
  const white = drawPlane(observed, () => random.normal());
  const [noise, level] = [isPhotograph ? smooth(white, 0.5) : white, logBetween(random, 0.5, 3)];
  observed.data.forEach((value, i) => {
    const noisy = value + level * noise.data[i];
    observed.data[i] = isPhotograph ? clamp(Math.round(noisy), 0, 255) : noisy;
  });
  const data = imageOf([observed], isPhotograph ? { sourceType: 'uint8' } : {});
  return { data, observed, truth: recorded(sharp), kernels, isPhotograph };
}

export async function restoreBlind({ data, observed }, parameters = {}, inputs = {}) {
  const context = localContext();
  const { result, summary } = await perform(restore, { data, ...inputs }, { parameters }, context);
  const estimate = { ...observed, data: Float32Array.from(result.raster.channels[0]) };
  return { estimate, summary, warnings: context.warnings };
}

/** In dB. A blind result has no fixed origin, so it is first moved onto the truth. */
export function gainOf({ observed, truth }, estimate) {
  const side = truth.width - 2 * MARGIN;
  const inside = (plane) =>
    cropPlane(plane, { left: MARGIN, top: MARGIN, width: side, height: side });
  const errorOf = (plane) => {
    const [moved] = warp([plane], uniformFlow(plane, new ShiftFinder(truth, 255).find(plane)));
    return distance(inside(moved).data, inside(truth).data);
  };
  return 20 * Math.log10(errorOf(observed) / errorOf(estimate));
}
