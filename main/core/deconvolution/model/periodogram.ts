import { remembering } from '../../data/remembered';
import { fastSize } from '../../signal/fast-size';
import { transferFunction } from '../../signal/otf';
import type { HalfSpectrum } from '../../signal/fourier';
import { PowerSpectrum } from '../../signal/power-spectrum';
import type { Deconvolution } from '../problem';
import { busiestPart } from '../sample';
import { differencePower } from '../../signal/laplacian';

/** A larger window resolves the zeros of a longer PSF, and slows each preview. */
const WINDOW_SIDE = 256;
/** The share of each side over which the Tukey window rises. */
const TAPER = 0.2;
/** The share of a frequency's power that the window spreads to each of its four neighbours. */
const LEAKAGE = 0.05;

/** Three lists, with an entry for each frequency. */
export interface Frequencies {
  /** |H|², as seen through the window, which fills its zeros a little. */
  readonly gains: Float64Array;
  /** |∇|², from 0 to 8. */
  readonly roughnesses: Float64Array;
  /** The data's periodogram, scaled so that white noise shows its variance. */
  readonly powers: Float64Array;
}

function powerAt({ real, imaginary }: HalfSpectrum, index: number): number {
  return real[index] * real[index] + imaginary[index] * imaginary[index];
}

function leakyPowerAt(spectrum: HalfSpectrum, index: number): number {
  const { columns, real } = spectrum;
  const column = index % columns;
  const neighbours =
    powerAt(spectrum, column > 0 ? index - 1 : index) +
    powerAt(spectrum, column < columns - 1 ? index + 1 : index) +
    powerAt(spectrum, (index + columns) % real.length) +
    powerAt(spectrum, (index + real.length - columns) % real.length);
  return (1 - 4 * LEAKAGE) * powerAt(spectrum, index) + LEAKAGE * neighbours;
}

const periodogramOf = remembering((observed, scale: number) => {
  const options = { taper: TAPER, padded: fastSize(observed), scale };
  return new PowerSpectrum(observed, options).add(observed).total;
});

/** An even sample of the frequencies of the data's busiest part, with the data divided by `scale`. */
export function sampleFrequencies(
  problem: Deconvolution,
  scale: number,
  wanted: number,
): Frequencies {
  const { observed, psf } = busiestPart(problem.representative ?? problem, WINDOW_SIDE);
  const total = periodogramOf(observed, scale);
  const transfer = transferFunction(psf, fastSize(observed));
  const { columns, width, height, real } = transfer;
  let stride = Math.ceil(real.length / wanted);
  while (stride > 1 && columns % stride === 0) stride++;
  const across = Array.from({ length: columns }, (_, x) => differencePower(x / width));
  const down = Array.from({ length: height }, (_, y) => differencePower(y / height));
  const count = Math.ceil((real.length - 1) / stride);
  const [gains, roughnesses, powers] = [0, 1, 2].map(() => new Float64Array(count));
  for (let k = 0, i = 1; k < count; k++, i += stride) {
    // Engines differ in the last bit of a sine, which must not move a frequency to another ring.
    roughnesses[k] = Math.fround(across[i % columns] + down[Math.floor(i / columns)]);
    gains[k] = leakyPowerAt(transfer, i);
    powers[k] = total[i];
  }
  return { gains, roughnesses, powers };
}
