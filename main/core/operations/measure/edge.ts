// The slanted-edge spatial frequency response of ISO 12233.
import {
  addScaled,
  createPlane,
  mapPlane,
  meanPlane,
  type Plane,
  type Point,
} from '../../data/plane';
import { planesOf } from '../../data/raster';
import { formatNumber } from '../../display';
import {
  contrastToNoise,
  describeEdge,
  describeMissingEdge,
  findEdge,
  isSlanted,
  type FoundEdge,
} from '../../estimation/psf/edge/find';
import { BINS_PER_PIXEL, edgeSpread, type EdgeSpread } from '../../estimation/psf/edge/spread';
import {
  frequenciesFor,
  frequencyAtLevel,
  lineSpread,
  transferAt,
} from '../../estimation/psf/edge/transfer';
import type { Context } from '../../framework/context';
import { defineMethod, type JsonObject, type Outcome } from '../../framework/operation';
import { parseDecimal } from '../../framework/settings';
import { InputError } from '../../input-error';
import { standardDeviation } from '../../numeric/statistics';
import { NYQUIST } from '../../signal/fourier';
import { evenCuts } from '../../signal/tiling';
import { edgeFigures } from './edge-figures';
import { FREQUENCY_AXIS, scaleOf } from './physical';
import type { MeasureMethod, Specimen } from './problem';

/** The shares of red, green and blue in luminance (ITU-R BT.709). */
const LUMINANCE = { red: 0.2126, green: 0.7152, blue: 0.0722 };
/** The error of MTF50 comes from the scatter among this many stretches of the edge. */
const STRETCHES = { count: 6, minLines: 10 };
/** No lens passes more than all of the contrast; this leaves room for noise. */
const MAX_UNSHARPENED = 1.05;
/** Below this ratio of the step to the noise, the noise lifts the curve's tail visibly. */
const CLEAN_CONTRAST = 20;
/** Binning and interpolation add a variance of ¼ bin², and a Gaussian rises over 2.56 deviations. */
const RISE_OF_BINS = 1.28;
/** A greater standard error, as a share of MTF50, comes from the scene more than from noise. */
const MAX_ERROR = 0.1;

function markOf(text: string | undefined, { width, height }: Plane): Point | undefined {
  if (!text) return undefined;
  const [x, y, ...rest] = text.split(',').map((word) => Math.round(parseDecimal(word)));
  if (rest.length === 0 && x >= 0 && x < width && y >= 0 && y < height) return { x, y };
  const limits = `a column from 0 to ${width - 1} and a row from 0 to ${height - 1}`;
  throw new InputError(`at must be X,Y with ${limits}, not "${text}".`, 'at');
}

function linearised(plane: Plane, gamma: number): Plane {
  if (gamma === 1) return plane;
  return mapPlane(plane, (value) => Math.max(0, value) ** gamma);
}

function luminanceOf(planes: readonly Plane[]): Plane {
  if (planes.length !== 3) return meanPlane(planes);
  const luminance = createPlane(planes[0]);
  Object.values(LUMINANCE).forEach((share, channel) =>
    addScaled(luminance, planes[channel], share),
  );
  return luminance;
}

function mtf50Error(plane: Plane, { edge, spread }: FoundEdge): number | undefined {
  const count = Math.min(STRETCHES.count, Math.floor(edge.places.length / STRETCHES.minLines));
  if (count < 3) return undefined;
  const cuts = evenCuts(edge.places.length, count);
  const values = cuts.slice(1).map((end, index) => {
    const stretch = {
      first: edge.first + cuts[index],
      places: edge.places.slice(cuts[index], end),
    };
    return frequencyAtLevel(edgeSpread(plane, { ...edge, ...stretch }, spread.reach), 0.5) ?? NaN;
  });
  return standardDeviation(values) / Math.sqrt(count - 1) || undefined;
}

/** The distance over which the step goes from 10% to 90%. */
function riseOf({ values }: EdgeSpread): number {
  const crossing = (level: number): number => {
    let index = values.length >> 1;
    while (index > 0 && values[index] > level) index--;
    while (index < values.length - 2 && values[index + 1] <= level) index++;
    return index + (level - values[index]) / (values[index + 1] - values[index]);
  };
  const bins = crossing(0.9) - crossing(0.1);
  return Math.sqrt(Math.max(0, bins ** 2 - RISE_OF_BINS ** 2)) / BINS_PER_PIXEL;
}

function warnOfFaults(spread: EdgeSpread, curve: readonly number[], { warn }: Context): void {
  const { dark, light } = spread;
  if (!isSlanted(spread)) {
    warn('The edge runs along the pixels, so a sharp edge reads too soft; slant it by about 5°.');
  }
  if (Math.min(dark.deviation, light.deviation) === 0 && contrastToNoise(spread) < 1000) {
    const side = light.deviation === 0 ? 'light' : 'dark';
    warn(
      `The edge's ${side} side has no noise, so it may be clipped, which makes it read too sharp.`,
    );
  }
  if (contrastToNoise(spread) < CLEAN_CONTRAST) {
    const ratio = formatNumber(contrastToNoise(spread), 2);
    warn(`The edge is only ${ratio} times the noise, which lifts the curve at high frequencies.`);
  }
  if (Math.max(...curve.slice(0, curve.length >> 2)) > MAX_UNSHARPENED) {
    warn(
      'The MTF rises above 1, so the picture has been sharpened; it does not show the optics alone.',
    );
  }
}

function summaryOf(plane: Plane, found: FoundEdge, { pixelSize }: Specimen): JsonObject {
  const { spread } = found;
  const edge = describeEdge(found.edge);
  const [mtf50, mtf10] = [0.5, 0.1].map((level) => frequencyAtLevel(spread, level));
  const rise = riseOf(spread);
  const turn = (edge.angle * Math.PI) / 180;
  const scale = scaleOf(pixelSize, { x: Math.sin(turn), y: Math.cos(turn) });
  return {
    mtf50: mtf50 ?? null,
    mtf50Error: mtf50Error(plane, found),
    mtf10,
    mtfAtNyquist: transferAt(lineSpread(spread), NYQUIST).modulus,
    rise,
    edge,
    physical: scale && {
      mtf50: mtf50 && scale.frequency(mtf50),
      mtf10: mtf10 && scale.frequency(mtf10),
      rise: scale.length(rise),
    },
  };
}

function mtf50ByColour(
  planes: readonly Plane[],
  { edge, spread }: FoundEdge,
): JsonObject | undefined {
  if (planes.length !== 3) return undefined;
  const entries = Object.keys(LUMINANCE).map((colour, channel) => [
    colour,
    frequencyAtLevel(edgeSpread(planes[channel], edge, spread.reach), 0.5),
  ]);
  return Object.fromEntries(entries);
}

export const edge: MeasureMethod = defineMethod({
  name: 'edge',
  label: 'Slanted edge',
  description: 'The MTF of ISO 12233, from a straight edge that is slanted by a few degrees.',
  accepts: ['image', 'series'],
  parameters: {
    at: {
      kind: 'text',
      label: 'Edge at',
      help: 'A column and a row on the edge, as X,Y. Without it, the longest clean edge is taken.',
      examples: ['120,84'],
      flag: true,
    },
    gamma: {
      kind: 'number',
      label: 'Gamma',
      help: 'The values are raised to this power first. Give 2.2 for a camera JPEG.',
      default: 1,
      min: 0.2,
      max: 5,
      slider: { min: 1, max: 3 },
    },
  },
  async run(specimen: Specimen, { at, gamma }, context): Promise<Outcome> {
    const planes = planesOf(await specimen.picture()).map((plane) => linearised(plane, gamma));
    const plane = luminanceOf(planes);
    const mark = markOf(at, plane);
    const found = findEdge(plane, mark);
    if (!found) {
      const remedy = 'point to one with --at X,Y, or choose the points or frc method';
      throw new InputError(`${describeMissingEdge(mark)}; ${remedy}.`, mark ? 'at' : 'method');
    }
    const line = lineSpread(found.spread);
    const frequency = frequenciesFor(found.spread.reach);
    const mtf = frequency.map((one) => transferAt(line, one).modulus);
    warnOfFaults(found.spread, mtf, context);
    const summary = summaryOf(plane, found, specimen);
    if (summary.mtf50 === null)
      context.warn('The MTF does not fall to a half, so there is no MTF50.');
    if (Number(summary.mtf50Error) > MAX_ERROR * Number(summary.mtf50)) {
      context.warn('MTF50 varies along the edge, so it is only rough; use a cleaner edge.');
    }
    const curve = { x: Float64Array.from(frequency), y: Float64Array.from(mtf) };
    const axes = { xAxis: FREQUENCY_AXIS, yAxis: { label: 'MTF' } };
    return {
      result: { kind: 'spectrum', ...curve, ...axes, metadata: {} },
      summary: { ...summary, byColour: mtf50ByColour(planes, found) },
      figures: edgeFigures(plane, found),
    };
  },
});
