import { createPlane, type Plane } from '../../data/plane';
import { fastSize } from '../../signal/fast-size';
import { transferFunction } from '../../signal/otf';
import { forwardTransform, type HalfSpectrum } from '../../signal/fourier';
import { mean, norm } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { busiestPart } from '../sample';
import { differencePower } from '../../signal/laplacian';

const WINDOW_SIDE = 256;
/** The share of each side over which the window rises. */
const TAPER = 0.2;
/** The share of a frequency's power that the window spreads to each of its four neighbours. */
const LEAKAGE = 0.05;

export interface Frequency {
  /** |H|², as seen through the window, which fills its zeros a little. */
  readonly gain: number;
  /** |∇|², from 0 to 8. */
  readonly roughness: number;
  /** The data's periodogram, scaled so that white noise shows its variance. */
  readonly power: number;
}

function taperWindow(length: number): Float64Array {
  return Float64Array.from({ length }, (_, i) => {
    const fromEdge = Math.min(i + 0.5, length - i - 0.5) / (TAPER * length);
    return fromEdge < 1 ? Math.sin((Math.PI / 2) * fromEdge) ** 2 : 1;
  });
}

/** The plane less its mean, faded at the edges. */
function windowed(plane: Plane, scale: number): Plane {
  const [across, down] = [taperWindow(plane.width), taperWindow(plane.height)];
  const gain = 1 / (scale * norm(across) * norm(down));
  const centre = mean(plane.data);
  const padded = createPlane(fastSize(plane));
  for (let y = 0; y < plane.height; y++) {
    for (let x = 0; x < plane.width; x++) {
      const value = plane.data[y * plane.width + x] - centre;
      padded.data[y * padded.width + x] = gain * across[x] * down[y] * value;
    }
  }
  return padded;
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

/** An even sample of the frequencies of the data's busiest part, with the data divided by `scale`. */
export function sampleFrequencies(
  problem: Deconvolution,
  scale: number,
  wanted: number,
): Frequency[] {
  const { observed, psf } = busiestPart(problem.representative ?? problem, WINDOW_SIDE);
  const spectrum = forwardTransform(windowed(observed, scale));
  const transfer = transferFunction(psf, spectrum);
  const { columns, width, height, real } = spectrum;
  let stride = Math.ceil(real.length / wanted);
  while (stride > 1 && columns % stride === 0) stride++;
  const across = Array.from({ length: columns }, (_, x) => differencePower(x / width));
  const down = Array.from({ length: height }, (_, y) => differencePower(y / height));
  const frequencies: Frequency[] = [];
  for (let i = 1; i < real.length; i += stride) {
    const roughness = across[i % columns] + down[Math.floor(i / columns)];
    const gain = leakyPowerAt(transfer, i);
    frequencies.push({ gain, roughness, power: powerAt(spectrum, i) });
  }
  return frequencies;
}
