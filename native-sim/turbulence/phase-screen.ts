import { drawPlane, type Plane } from '../../main/core/data/plane';
import { fastLength } from '../../main/core/signal/fast-size';
import { forwardTransform, frequencyOf, inverseTransform } from '../../main/core/signal/fourier';
import type { Random } from '../../main/core/numeric/random';

/** The phase's power spectrum is this factor × r₀^(−5/3) f^(−11/3), with f in cycles a sample. */
const KOLMOGOROV_FACTOR = 0.023;
/** The periodic screen is this many times wider than the part that is used. */
const OVERSIZE = 3;
/**
 * The variance of the slope along one axis that the grid lacks, in units of
 * factor × r₀^(−5/3) × (2π)² × spacing^(1/3): the integral of f_x² f^(−11/3) over the central cell
 * (7.7), plus what sampling at the centres of the other cells loses.
 */
const MISSING_SLOPE = 7.9;

/**
 * A square of Kolmogorov phase, in radians. Eddies wider than the periodic screen are only a tilt
 * across the square, and are added as one.
 * @param friedLength r₀, in samples.
 */
export function phaseScreen(side: number, friedLength: number, random: Random): Plane {
  const wide = fastLength(OVERSIZE * side, 8);
  const strength = KOLMOGOROV_FACTOR * friedLength ** (-5 / 3);
  const white = drawPlane({ width: wide, height: wide }, () => random.normal());
  const spectrum = forwardTransform(white);
  for (let row = 0, at = 0; row < wide; row++) {
    for (let column = 0; column < spectrum.columns; column++, at++) {
      const square = frequencyOf(row, wide) ** 2 + (column / wide) ** 2;
      const gain = at === 0 ? 0 : Math.sqrt(strength) * square ** (-11 / 12);
      spectrum.real[at] *= gain;
      spectrum.imaginary[at] *= gain;
    }
  }
  const screen = inverseTransform(spectrum).data;
  const tilt = 2 * Math.PI * Math.sqrt(MISSING_SLOPE * strength * wide ** (-1 / 3));
  const [slopeX, slopeY] = [tilt * random.normal(), tilt * random.normal()];
  return drawPlane(
    { width: side, height: side },
    (x, y) => screen[y * wide + x] + slopeX * x + slopeY * y,
  );
}
