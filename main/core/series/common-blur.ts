import type { Plane } from '../data/plane';
import { dot, mean } from '../numeric/statistics';
import { MeanPower } from './mean-power';

/** The power of a sharp scene falls as about f to minus this. It errs on the steep side, to sharpen less. */
const SCENE_SLOPE = 2.6;
/** In cycles a pixel: where the fall is measured, and where a stack is taken to hold only noise. */
const SIGNAL_BAND = [0.03, 0.25];
const NOISE_BAND = [0.32, 0.44];
const LEAST_RINGS = 8;
/** Full widths at half maximum, in pixels. Less is not worth removing, and more is likelier a smooth scene. */
const LEAST_WIDTH = 1;
const MOST_WIDTH = 6;
/** What a stack holds at high frequencies is partly fixed pattern, which should not be sharpened. */
const NOISE_MARGIN = 1.5;

/** A PSF whose transfer function is exp(−(2πf · scale)^power / power). */
const SHAPES = [
  // A soft lens or imperfect alignment.
  { power: 2, widthOverScale: 2.355, text: (scale: number) => `gaussian:${scale.toFixed(2)}` },
  // Seeing, which leaves a wide halo: Moffat's profile with β = 1.5.
  { power: 1, widthOverScale: 1.533, text: (scale: number) => `moffat:${(1.533 * scale).toFixed(2)},1.5` },
];

interface Ring {
  readonly frequency: number;
  readonly power: number;
}

export interface CommonBlur {
  /** The PSF that explains the missing detail, where any is missing. */
  readonly psf?: string;
  /**
   * The white noise that matches the stack's power at high frequencies. Resampling has smoothed the
   * noise itself, so an estimate from neighbouring pixels would be far too low.
   */
  readonly noise: number;
}

function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Fits log P = a − slope · log f + 2 log H(f) for each shape, and takes the one that fits best. */
function fitPsf(rings: readonly Ring[]): string | undefined {
  const levels = centred(rings.map(({ power, frequency }) => Math.log(power * frequency ** SCENE_SLOPE)));
  const fits = SHAPES.map((shape) => {
    const losses = centred(rings.map(({ frequency }) => (-2 * (2 * Math.PI * frequency) ** shape.power) / shape.power));
    const strength = Math.max(dot(losses, levels) / dot(losses, losses), 0);
    return { shape, scale: strength ** (1 / shape.power), explained: strength * dot(losses, levels) };
  });
  const [{ shape, scale }] = fits.sort((first, second) => second.explained - first.explained);
  if (scale * shape.widthOverScale < LEAST_WIDTH) return undefined;
  return shape.text(Math.min(scale, MOST_WIDTH / shape.widthOverScale));
}

/** Reads the blur that all frames share from how fast their stack's power spectrum falls. */
export function measureCommonBlur(stack: Plane): CommonBlur {
  const spectrum = new MeanPower(stack);
  spectrum.add(stack);
  const { lattice, signal, floor } = spectrum.power();
  const rings = Array.from(lattice.ringMeans(signal), (power, ring) => ({ power, frequency: ring / lattice.side }));
  const within = ([from, to]: number[]): Ring[] => rings.filter(({ frequency }) => frequency >= from && frequency <= to);
  const variance = Math.max(floor + mean(within(NOISE_BAND).map(({ power }) => power)), 0);
  const clear = within(SIGNAL_BAND).filter(({ power }) => power > variance);
  return { psf: clear.length < LEAST_RINGS ? undefined : fitPsf(clear), noise: NOISE_MARGIN * Math.sqrt(variance) };
}
