// A pixel's aperture is blind to one cycle across its own width. Where apertures do not touch, detail
// finer than the result's cells folds onto that frequency, and a fit explains it with stripes beside
// sharp edges. The frames say nothing true of that band, so it is left to total variation alone.

import type { Plane } from '../../data/plane';
import { withArena } from '../../kernels/arena';
import { Grid } from '../../kernels/grid';
import { fill, mix } from '../../kernels/pointwise';
import { CircularBlur } from '../../operators/circular-blur';
import { PlaneGradient } from '../../operators/gradient';
import { pixelFootprint, powerTransfer } from '../../operators/sampling/footprint';
import type { Sensor } from '../../operators/sampling/sampling-operator';
import { blocksOf, createHalfSpectrum, type HalfSpectrum } from '../../signal/fourier';
import { TotalVariation } from '../../solvers/total-variation';

/** From this fill factor down, stripes are at their worst. */
const WORST_FILL = 0.8;
/**
 * The power transfer below which a frequency counts as blind, at the worst. Set on simulated scans of
 * text and photographs: a wider band leaves fewer stripes on the first, and less texture on the second.
 */
const BLIND_POWER = 0.025;
/** In contrasts: enough to level the strongest stripes, in this many steps. */
const WEIGHT = 0.3;
const STEPS = 20;
const NEGLIGIBLE_RISK = 0.02;

/** From 0 to 1. A lens that blurs away the detail finer than the cells leaves nothing to fold. */
export function stripeRisk({ optics, factors }: Sensor): number {
  const gaps = Math.min((1 - optics.fillFactor) / (1 - WORST_FILL), 1);
  const lensAtNyquist = Math.exp(-0.5 * (Math.PI * optics.lensBlur * factors.across) ** 2);
  return gaps ** 2 * lensAtNyquist;
}

/** Near 1 where the aperture is blind along either axis, and near 0 elsewhere. */
function blindBand(scene: Plane, sensor: Sensor): HalfSpectrum {
  const { factors, optics } = sensor;
  const blindPower = BLIND_POWER * stripeRisk(sensor);
  const seenAlong = (factor: number, length: number): Float64Array => {
    const footprint = pixelFootprint({ ...optics, lensBlur: 0 }, factor);
    return Float64Array.from({ length }, (_, k) => {
      const power = powerTransfer(footprint, k / length);
      return 1 - Math.exp(-power / blindPower);
    });
  };
  const band = createHalfSpectrum(scene);
  const across = seenAlong(factors.across, scene.width);
  const down = seenAlong(factors.down, scene.height);
  for (let y = 0; y < band.height; y++) {
    for (let x = 0; x < band.columns; x++)
      band.real[y * band.columns + x] = 1 - across[x] * down[y];
  }
  return band;
}

/** Chambolle's dual steps, with the change confined to the blind band. The scene lies in an arena. */
export function destripe(scene: Plane, sensor: Sensor): void {
  if (stripeRisk(sensor) < NEGLIGIBLE_RISK) return;
  withArena((arena) => {
    const band = new CircularBlur(Grid.of(scene), blocksOf(blindBand(scene, sensor), arena), arena);
    const variation = new TotalVariation(new PlaneGradient(scene, 'neumann'), arena);
    const striped = arena.copy(scene);
    const change = arena.plane(scene);
    for (let step = 0; step < STEPS; step++) {
      variation.ascend(scene, WEIGHT);
      fill(change.data, 0);
      variation.descend(change, WEIGHT);
      band.forward(change, scene);
      mix(scene.data, [1, scene.data], [1, striped.data]);
    }
  });
}
