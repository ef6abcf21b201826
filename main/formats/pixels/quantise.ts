import type { Dataset, SeriesDataset } from '../../core/data/dataset';
import type { Samples, SampleType } from '../../core/data/raster';
import { formatCount } from '../../core/display/numbers';
import { describeScale, type Scale } from '../annotation';
import type { Depth, Encoding } from '../format';
import { convertSamples, createSamples } from './samples';
import { asSeries, framesOf } from './stack';

const WHITE: Partial<Record<SampleType, number>> = { uint8: 255, uint16: 65535 };
/** With more than this share far outside its source's range, a result has left the source's units. */
const MAX_STRAYS = 0.1;
/** Fractional values that span fewer steps than this would not survive rounding. */
const FEWEST_LEVELS = 4;
const UNSCALED: Scale = { offset: 0, step: 1 };

interface Survey {
  min: number;
  max: number;
  whole: boolean;
  count: number;
  missing: number;
  /** Samples that round to below 0 or above the source's white. */
  outside: number;
  /** Samples outside by more than half of that range. */
  strays: number;
}

async function surveyOf(series: SeriesDataset, white: number, encoding: Encoding): Promise<Survey> {
  const survey = { min: Infinity, max: -Infinity, whole: true };
  const counts = { count: 0, missing: 0, outside: 0, strays: 0 };
  for await (const { channels } of framesOf(series, () => encoding.progress?.(0))) {
    for (const samples of channels) {
      counts.count += samples.length;
      for (let i = 0; i < samples.length; i++) {
        const value = samples[i];
        if (!Number.isFinite(value)) {
          counts.missing++;
          continue;
        }
        if (value < survey.min) survey.min = value;
        if (value > survey.max) survey.max = value;
        if (value !== Math.floor(value)) survey.whole = false;
        if (value < -0.5 || value >= white + 0.5) counts.outside++;
        if (value < -white / 2 || value > 1.5 * white) counts.strays++;
      }
    }
  }
  return { ...survey, ...counts };
}

/** The values to store as 0 and as `top`. */
function chooseRange(survey: Survey, white: number, top: number): [number, number] {
  const { min, max, whole, strays, count } = survey;
  if (!(min <= max) || (whole && min >= 0 && max <= top)) return [0, top];
  const inSourceUnits = strays <= MAX_STRAYS * count && max >= FEWEST_LEVELS;
  if (white < Infinity && inSourceUnits) {
    // An 8-bit picture fills a 16-bit file; 12-bit counts in 16-bit words must not come out dark.
    return [0, white <= top ? white : Math.min(white, Math.max(max, top))];
  }
  const black = Math.min(min, 0);
  return [black, max > black ? max : 0];
}

function toIntegers(samples: Samples, type: SampleType, top: number, scale: Scale): Samples {
  const stored = createSamples(type, samples.length);
  for (let i = 0; i < samples.length; i++) {
    // An integer array stores NaN as 0.
    stored[i] = Math.min(Math.max(Math.round((samples[i] - scale.offset) / scale.step), 0), top);
  }
  return stored;
}

function mapSamples(
  series: SeriesDataset,
  sampleType: SampleType,
  convert: (samples: Samples) => Samples,
): SeriesDataset {
  return {
    ...series,
    sampleType,
    async frame(index) {
      const { width, height, channels } = await series.frame(index);
      return { width, height, channels: channels.map(convert) };
    },
  };
}

export interface Stored {
  readonly series: SeriesDataset;
  /** Present where the stored values are not in the data's own units. */
  readonly scale?: Scale;
}

async function quantise(series: SeriesDataset, depth: 8 | 16, encoding: Encoding): Promise<Stored> {
  const type = depth === 8 ? 'uint8' : 'uint16';
  if (series.sampleType === type) return { series };
  const top = 2 ** depth - 1;
  const white = WHITE[series.metadata.sourceType ?? series.sampleType] ?? Infinity;
  const survey = await surveyOf(series, white, encoding);
  const [low, high] = chooseRange(survey, white, top);
  const scale = low === 0 && high === top ? undefined : { offset: low, step: (high - low) / top };

  const { name, warn } = encoding;
  const exact = 'a floating-point TIFF, FITS or NPY file keeps every value';
  if (scale) warn(`${name} is scaled to ${depth} bits, with ${describeScale(scale)}; ${exact}.`);
  if (survey.outside > 0 && (survey.min < low || survey.max > high)) {
    const share = Number(((100 * survey.outside) / survey.count).toPrecision(2));
    warn(`${share}% of the values in ${name} were clipped to the range 0 to ${white}; ${exact}.`);
  }
  if (survey.missing > 0) {
    const missing = formatCount(survey.missing, 'undefined or infinite value');
    warn(`${name} has black or white in place of ${missing}; ${exact}.`);
  }
  const convert = (samples: Samples): Samples => toIntegers(samples, type, top, scale ?? UNSCALED);
  return { series: mapSamples(series, type, convert), scale };
}

/**
 * Brings pictures to the depth of an export, and warns of any clipping or scaling. A result keeps
 * the units of its 8-bit or 16-bit source, with overshoot clipped, so it is as bright as the source.
 */
export async function storedForm(
  dataset: Dataset,
  depth: Depth | undefined,
  encoding: Encoding,
): Promise<Stored> {
  const series = asSeries(dataset);
  if (depth === undefined) return { series };
  if (depth !== 32) return quantise(series, depth, encoding);
  const toSingle = (samples: Samples): Samples => {
    const single = convertSamples(samples, 'float32');
    if (single !== samples && single.some((value, i) => Math.abs(value - samples[i]) > 0)) {
      encoding.warn(`${encoding.name} is rounded to single precision, about 7 digits.`);
    }
    return single;
  };
  return { series: mapSamples(series, 'float32', toSingle) };
}
