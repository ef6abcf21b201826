// The spatial frequency response of ISO 12233: the transform of the line spread function, which is
// the derivative of the edge spread function, under a Tukey window.
import { sinc } from '../../../signal/interpolation';
import { unitSum } from '../../../numeric/statistics';
import { tukeyWindow } from '../../../signal/windows';
import { BINS_PER_PIXEL, type EdgeSpread } from './spread';

/** The window is level over its middle half, so that it does not narrow the blur. */
const TAPER = 0.25;
/** Twice the Nyquist frequency, in cycles a pixel. A slanted edge shows what the pixels alias. */
const MAX_FREQUENCY = 1;
/** Frequencies are sampled this many times as finely as the reach resolves them. */
const OVERSAMPLING = 4;

/** Samples at `BINS_PER_PIXEL`, which sum to 1. The edge lies between the middle two. */
export function lineSpread({ values, reach }: EdgeSpread, within = reach): Float64Array {
  const start = BINS_PER_PIXEL * (reach - within);
  const windowed = tukeyWindow(2 * BINS_PER_PIXEL * within, TAPER).map(
    (weight, index) => weight * (values[start + index + 1] - values[start + index]),
  );
  return unitSum(windowed);
}

export const offsetOf = ({ length }: Float64Array, index: number): number =>
  (index - (length - 1) / 2) / BINS_PER_PIXEL;

/** The transform at a frequency in cycles a pixel. */
export function transferAt(
  line: Float64Array,
  frequency: number,
): { real: number; modulus: number } {
  let [real, imaginary] = [0, 0];
  line.forEach((value, index) => {
    const phase = 2 * Math.PI * frequency * offsetOf(line, index);
    real += value * Math.cos(phase);
    imaginary -= value * Math.sin(phase);
  });
  // The binning and the difference each average over one bin.
  const loss = sinc(frequency / BINS_PER_PIXEL) ** 2;
  return { real: real / loss, modulus: Math.hypot(real, imaginary) / loss };
}

export function frequenciesFor(reach: number): number[] {
  const count = 2 * OVERSAMPLING * reach;
  return Array.from({ length: count + 1 }, (_, index) => (MAX_FREQUENCY * index) / count);
}

/** The first frequency at which the modulus falls to a level, if it does. */
export function frequencyAtLevel(spread: EdgeSpread, level: number): number | undefined {
  const line = lineSpread(spread);
  let previous = { frequency: 0, modulus: 1 };
  for (const frequency of frequenciesFor(spread.reach)) {
    const { modulus } = transferAt(line, frequency);
    if (modulus < level) {
      const share = (previous.modulus - level) / (previous.modulus - modulus);
      return previous.frequency + share * (frequency - previous.frequency);
    }
    previous = { frequency, modulus };
  }
  return undefined;
}
