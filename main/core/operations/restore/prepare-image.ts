import { imageOf, type Dataset, type ImageDataset } from '../../data/dataset';
import { cropPlane, sameSize, type Plane, type Region, type Size } from '../../data/plane';
import { grown, relativeTo } from '../../data/region';
import { truthFor } from '../../metrics';
import { alignedWith } from '../../metrics/align';
import type { Inputs } from '../../framework/operation';
import type { Context, Warn } from '../../framework/context';
import type { PsfSource } from '../../estimation/psf';
import { decodeSrgb, encodeSrgb } from '../../signal/srgb';
import { codingOf, inLinearLight } from './encoding';
import { isApplied, warnOfNarrowPsf, warnOfWidePsf } from '../../psf/kernel';
import { cropChannel, maskDefects, surveyChannels, type Channel } from './defects';
import { inpaintGaps } from '../../signal/inpainting';
import { psfOfImage } from './image-psf';
import { Memory } from './memory';
import type { RestoreSettings } from './parameters';
import type { Deconvolution } from '../../deconvolution/problem';
import { withNoiseColour } from '../../deconvolution/model/noise-colour';
import { busiestParts, SAMPLE_SIDE } from '../../deconvolution/sample';
import { errorOf, withPsfError, type PsfError } from './psf-error';
import { isNoiseMeasured } from './stated-noise';
import type { Workpiece } from './workpiece';

/** Besides the PSF's own size, so that the crop's border does not show in a preview. */
const PREVIEW_MARGIN = 16;
/** Defects are told by their contrast with the PSF, so without one they stay. */
const NO_MASKING = { hotPixels: false, saturation: 'off' } as const;

const surveys = new Memory<Channel[]>();
const decoded = new Memory<Channel[]>();
const samples = new Memory<Deconvolution[]>();
const wholes = new Memory<Deconvolution[]>();

interface Crop {
  /** The part to show. */
  readonly shown: Region;
  /** The part to solve: `shown` with a margin. */
  readonly solved: Region;
}

function cropFor(region: Region | undefined, psf: Size, whole: Size): Crop | undefined {
  if (!region) return undefined;
  const solved = grown(region, psf.width + PREVIEW_MARGIN, psf.height + PREVIEW_MARGIN, whole);
  return sameSize(solved, whole) ? undefined : { shown: grown(region, 0, 0, whole), solved };
}

/** A kernel, and how far it may be from the true one. */
interface Blur {
  readonly psf: Plane;
  readonly error: PsfError;
}

/** The busiest part of each whole channel, from which a preview takes its noise and its strength. */
function samplesOf(
  whole: readonly Channel[],
  { psf, error }: Blur,
  settings: RestoreSettings,
  warn: Warn,
): Deconvolution[] {
  const problems = whole.map((channel) => ({
    ...channel,
    observed: channel.corrected,
    psf,
    boundary: settings.boundary,
  }));
  const parts = busiestParts(problems, SAMPLE_SIDE);
  return withMeasuredNoise(
    maskDefects(parts, psf, settings, () => undefined, error.maxFactor),
    error,
    settings,
    warn,
  );
}

function withMeasuredNoise(
  problems: Deconvolution[],
  error: PsfError,
  settings: RestoreSettings,
  warn: Warn,
): Deconvolution[] {
  return isNoiseMeasured(settings)
    ? problems.map((problem) => withPsfError(withNoiseColour(problem, warn), error))
    : problems;
}

function problemsOf(
  data: Dataset,
  whole: readonly Channel[],
  blur: Blur,
  settings: RestoreSettings,
  warn: Warn,
  crop?: Crop,
): Deconvolution[] {
  const { psf, error } = blur;
  const masked = (channels: readonly Channel[], note: Warn): Deconvolution[] =>
    maskDefects(channels, psf, settings, note, error.maxFactor);
  const { boundary, noise, gain, readNoise, darkLevel, hotPixels, saturation } = settings;
  const keys = [whole, psf, boundary, noise, gain, readNoise, darkLevel, hotPixels, saturation];
  if (!crop) {
    return wholes.recall(data, keys, warn, (note) =>
      withMeasuredNoise(masked(whole, note), error, settings, note),
    );
  }
  const parts = samples.recall(data, keys, warn, (note) => samplesOf(whole, blur, settings, note));
  const channels = whole.map((channel) => cropChannel(channel, crop.solved));
  return masked(channels, warn).map((problem, index) => {
    const representative = parts[index];
    const { noise, noiseCurve, noiseColour, sensorNoise } = representative;
    return { ...problem, noise, noiseCurve, noiseColour, sensorNoise, representative };
  });
}

/** The noise and any measured PSF come from the whole image, even where a region is asked for. */
export function prepareImage(
  inputs: Inputs & { readonly data: ImageDataset },
  source: PsfSource,
  settings: RestoreSettings,
  context: Context,
  region?: Region,
): Workpiece {
  const { warn } = context;
  const { data, dark, flat } = inputs;
  const coded = surveys.recall(data, [dark, flat], warn, (note) => surveyChannels(inputs, note));
  const psf = psfOfImage(data, coded, source, settings, context);
  warnOfWidePsf(psf.kernel, data.raster, warn);
  if (isApplied(psf)) warnOfNarrowPsf(psf.kernel, warn);
  const { white, encodings } = codingOf(data, coded, settings);
  const isDecoded = isApplied(psf) && (psf.facts.encoding ?? settings.encoding) === 'srgb';
  const decode = (plane: Plane): Plane => (isDecoded ? decodeSrgb(plane, white) : plane);
  const encode = (plane: Plane): Plane => (isDecoded ? encodeSrgb(plane, white) : plane);
  const whole = isDecoded
    ? decoded.recall(data, [coded], warn, () => coded.map((one) => inLinearLight(one, white)))
    : coded;
  const masking = isApplied(psf) ? settings : { ...settings, ...NO_MASKING };
  const isPhotograph = isDecoded || (coded.length > 1 && encodings.includes('srgb'));
  const blur = { psf: psf.kernel, error: errorOf(psf, isPhotograph) };
  const crop = cropFor(region, psf.kernel, data.raster);
  const truths =
    inputs.truth &&
    truthFor(inputs.truth, data).map((plane) =>
      decode(crop ? cropPlane(plane, crop.solved) : plane),
    );
  const [lowers, uppers] = ['lower', 'upper'].map((name) => {
    const bound = inputs[name];
    return bound && alignedWith(bound, data, name).map(inpaintGaps).map(decode);
  });
  const metadata = { ...data.metadata, saturation: undefined };
  const assemble = (planes: readonly Plane[]): Dataset =>
    imageOf(
      planes.map((plane) =>
        encode(crop ? cropPlane(plane, relativeTo(crop.shown, crop.solved)) : plane),
      ),
      metadata,
    );
  return {
    problems: problemsOf(data, whole, blur, masking, warn, crop).map((problem, index) => ({
      ...problem,
      truth: truths?.[index],
      lower: lowers?.[index],
      upper: uppers?.[index],
    })),
    psf,
    region: crop?.shown,
    solved: crop?.solved,
    truth: crop && truths ? assemble(truths) : inputs.truth,
    assemble,
  };
}
