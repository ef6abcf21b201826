// Brings a PSF that was sampled at another pitch to the pixels of the image.
import { pixelHeightOf, type PixelSize } from '../../data/metadata';
import { createPlane, type Plane, type Point } from '../../data/plane';
import { describePixelSize, formatNumber } from '../../display/numbers';
import { InputError } from '../../input-error';
import { interpolate } from '../../spectra/interpolate';
import { refusePsf, type PsfSubject } from '../kernel';
import { parseQuantity } from '../text';
import { isSampleUnit, unitRatio } from '../units';

/** Pitches that agree this closely are one pitch, rounded in two ways. */
export const PITCH_TOLERANCE = 0.005;
/** A PSF that would grow past this many pixels has its pitch in the wrong unit. */
const MAX_SIDE = 4096;

/**
 * Resamples each row and writes it as a column, so that two calls do both axes. Each new pixel takes
 * the light that falls on it, from a cubic through the running sum, which keeps the total.
 */
function rowsIntoColumns({ width, height, data }: Plane, ratio: number): Plane {
  const reach = Math.ceil(((width >> 1) + 0.5) * ratio - 0.5);
  const output = createPlane({ width: height, height: 2 * reach + 1 });
  const x = Float64Array.from({ length: width + 1 }, (_, i) => (i - (width >> 1) - 0.5) * ratio);
  const y = new Float64Array(width + 1);
  for (let row = 0; row < height; row++) {
    for (let i = 0; i < width; i++) y[i + 1] = y[i] + data[row * width + i];
    for (let offset = -reach; offset <= reach; offset++) {
      const light = interpolate({ x, y }, offset + 0.5) - interpolate({ x, y }, offset - 0.5);
      output.data[(offset + reach) * height + row] = light;
    }
  }
  return output;
}

/** @param ratio The kernel's pitch in the new pixels, across and down. */
export const resampled = (kernel: Plane, ratio: Point): Plane =>
  rowsIntoColumns(rowsIntoColumns(kernel, ratio.x), ratio.y);

function parsePitch(text: string): PixelSize {
  const pitch = parseQuantity(text);
  if (pitch && pitch.value > 0 && Number.isFinite(pitch.value)) return pitch;
  const forms = "auto, off, a length such as 0.05um, or a share of the image's pixel such as 0.5";
  throw new InputError(`psfPitch must be ${forms}, not "${text}".`, 'psfPitch');
}

/** Undefined where the two cannot be compared. */
function ratioOf(pitch: PixelSize, pixel?: PixelSize): Point | undefined {
  if (isSampleUnit(pitch.unit)) return { x: pitch.value, y: pitch.value };
  const scale = pixel && unitRatio(pitch.unit, pixel.unit);
  if (!scale) return undefined;
  return {
    x: (scale * pitch.value) / pixel.value,
    y: (scale * pixelHeightOf(pitch)) / pixelHeightOf(pixel),
  };
}

/** @param stated The pitch that the PSF's file states. */
export function atImagePitch(
  kernel: Plane,
  stated: PixelSize | undefined,
  subject: PsfSubject,
): Plane {
  const { pixelSize, repairs, warn } = subject;
  const setting = repairs?.pitch ?? 'auto';
  const isGiven = setting !== 'auto' && setting !== 'off';
  const pitch = isGiven ? parsePitch(setting) : stated;
  if (!pitch || setting === 'off') return kernel;
  const ratio = ratioOf(pitch, pixelSize);
  const own = `The PSF's pitch is ${describePixelSize(pitch).trim()}`;
  const image = pixelSize
    ? `the image's is ${describePixelSize(pixelSize)}`
    : 'the image states none';
  if (!ratio) {
    const remedy = "give psfPitch as a share of the image's pixel, such as 0.5";
    if (isGiven) throw new InputError(`${own}, but ${image}; ${remedy}.`, 'psfPitch');
    warn(`${own}, but ${image}, so they were taken to be equal; if they are not, ${remedy}.`);
    return kernel;
  }
  if (Math.max(Math.abs(ratio.x - 1), Math.abs(ratio.y - 1)) <= PITCH_TOLERANCE) return kernel;
  if (Math.max(ratio.x * kernel.width, ratio.y * kernel.height) > MAX_SIDE) {
    const times = `${formatNumber(ratio.x, 3)} times the image's`;
    refusePsf(`${own}, which is ${times}; correct its unit, or set psfPitch=off.`);
  }
  if (!isGiven)
    warn(`${own} and ${image}, so it was resampled; set psfPitch=off to keep its pixels.`);
  return resampled(kernel, ratio);
}
