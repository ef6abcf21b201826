// A round PSF from a straight edge. By the projection-slice theorem, the transform of the line
// spread function is one radius of the transfer function, which is then turned about its origin.
import type { Plane, Point } from '../../../data/plane';
import { mean } from '../../../numeric/statistics';
import { drawTaps, markedPixel, refusePsf, withoutFaintRim, type Psf } from '../../../psf/kernel';
import type { PsfSubject } from '../../../psf/kernel';
import { tapAt, unwrapKernel } from '../../../psf/taps';
import { createHalfSpectrum, inverseTransform, radiusAt } from '../../../signal/fourier';
import { linearAt } from '../../../signal/interpolation';
import { describeEdge, describeMissingEdge, findEdge } from './find';
import { BINS_PER_PIXEL, type EdgeSpread } from './spread';
import { frequenciesFor, frequencyAtLevel, lineSpread, transferAt } from './transfer';

/** The blur reaches as far as the step is this much short of complete, beyond its noise. */
const FAINTEST_WING = 0.003;
/** In standard errors, for the wings and for the transfer function. */
const SIGNIFICANCE = 2.5;
/** The transfer function's power is averaged over this many samples to each side. */
const POWER_REACH = 8;

/** Twice the distance to which light is seen, because the window fades over its outer half. */
function litReach({ values, reach, noise }: EdgeSpread): number {
  const middle = BINS_PER_PIXEL * reach;
  for (let distance = 1; 2 * distance < reach; distance++) {
    const [from, to] = [BINS_PER_PIXEL * distance, 2 * BINS_PER_PIXEL * distance];
    const dark = mean(values.subarray(middle - to, middle - from));
    const light = mean(values.subarray(middle + from + 1, middle + to + 1));
    const error = noise / Math.sqrt(2 * (to - from));
    const shortfall = Math.abs(1 - light + dark) / 2;
    if (shortfall < FAINTEST_WING + SIGNIFICANCE * error) return Math.min(reach, 2 * distance + 2);
  }
  return reach;
}

/** The even part of the transfer function, faded where noise, which grows with frequency, rules. */
function radialTransfer(spread: EdgeSpread, reach: number): number[] {
  const line = lineSpread(spread, reach);
  const frequencies = frequenciesFor(reach);
  const measured = frequencies.map((frequency) => transferAt(line, frequency).real);
  const noiseSlope = (2 * Math.PI * spread.noise * Math.sqrt(line.length / 2)) / BINS_PER_PIXEL;
  let gain = 1;
  return measured.map((value, index) => {
    const near = measured.slice(Math.max(0, index - POWER_REACH), index + POWER_REACH + 1);
    const power = mean(near.map((other) => other ** 2));
    const noisePower = (SIGNIFICANCE * noiseSlope * frequencies[index]) ** 2;
    gain = gain > 0 && power > noisePower ? 1 - noisePower / power : 0;
    return gain * value;
  });
}

function roundKernel(spread: EdgeSpread): Plane {
  const reach = litReach(spread);
  const radial = radialTransfer(spread, reach);
  const side = 2 * reach + 1;
  const spectrum = createHalfSpectrum({ width: side, height: side });
  spectrum.real.forEach((_, at) => {
    spectrum.real[at] = linearAt(radial, radiusAt(spectrum, at) * (radial.length - 1));
  });
  const kernel = unwrapKernel(inverseTransform(spectrum), spectrum);
  const lightAt = (x: number, y: number): number =>
    Math.hypot(x, y) > reach ? 0 : Math.max(0, tapAt(kernel, reach + x, reach + y));
  return withoutFaintRim(drawTaps(reach, reach, lightAt));
}

/** The PSF from the edge at a mark, or else from the best edge in the picture. */
export function edgePsf(subject: PsfSubject, mark?: Point): Psf {
  const plane = subject.plane();
  const { edge, spread } =
    findEdge(plane, mark && markedPixel(plane, mark, 'edge')) ??
    refusePsf(`${describeMissingEdge(mark)}; mark one with edge:X,Y, or choose another PSF.`);
  const place = describeEdge(edge);
  const reason =
    `The PSF comes from the edge at ${place.x},${place.y}, ${place.length} pixels long, ` +
    'and is taken to be the same in every direction.';
  const text = `edge:${place.x},${place.y}`;
  const mtf50 = frequencyAtLevel(spread, 0.5);
  return { kernel: roundKernel(spread), facts: { model: 'edge', text, ...place, mtf50, reason } };
}
