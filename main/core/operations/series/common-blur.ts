import type { Plane } from '../../data/plane';
import { centredOnMean, dot, mean } from '../../numeric/statistics';
import { MeanPower } from './mean-power';

/** In cycles a pixel: where the fall is measured, and where a stack is taken to hold only noise. */
const SIGNAL_BAND = [0.03, 0.25];
const NOISE_BAND = [0.32, 0.44];
const MIN_RINGS = 8;
/** Frames that warp by less than this, in pixels, were not taken through turbulence. */
const MIN_WARPING = 0.15;
/** A blur that passes more than this at this frequency cannot be told from a soft scene. */
const TELLING = { frequency: 0.1, transfer: 0.7 };
/** A full width at half maximum, in pixels. */
const MAX_WIDTH = 6;
/** What a stack holds at high frequencies is partly fixed pattern, which should not be sharpened. */
const NOISE_MARGIN = 1.5;

/** A PSF whose transfer function is exp(−(2πf · scale)^power / power). */
interface Shape {
  readonly power: number;
  readonly widthOverScale: number;
  /** The sharp scene's power is taken to fall as f to minus this: 2 for texture, 3 for plain shapes. */
  readonly sceneSlope: number;
  text(scale: number, width: number): string;
}

const SOFT_LENS: Shape = {
  power: 2,
  widthOverScale: 2.355,
  sceneSlope: 3,
  text: (scale) => `gaussian:${scale.toFixed(2)}`,
};
/** Seeing leaves a wide halo, here Moffat's profile with β = 1.5. */
const SEEING: Shape = {
  power: 1,
  widthOverScale: 1.533,
  sceneSlope: 2.6,
  text: (_, width) => `moffat:${width.toFixed(2)},1.5`,
};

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

/** Fits log P = a − slope · log f + 2 log H(f). */
function fitPsf(rings: readonly Ring[], warping: number): string | undefined {
  const { power, widthOverScale, sceneSlope, text } = warping < MIN_WARPING ? SOFT_LENS : SEEING;
  const lossAt = ({ frequency }: Pick<Ring, 'frequency'>): number =>
    (2 * Math.PI * frequency) ** power / power;
  const levels = rings.map((ring) => Math.log(ring.power * ring.frequency ** sceneSlope));
  const losses = centredOnMean(rings.map(lossAt));
  const strength = Math.max(-dot(losses, levels) / (2 * dot(losses, losses)), 0);
  const width = Math.min(widthOverScale * strength ** (1 / power), MAX_WIDTH);
  // Seeing blurs more than it warps. Waves warp far more, and sharpening would only stress that.
  const isTelling = Math.exp(-strength * lossAt(TELLING)) < TELLING.transfer && width > warping;
  return isTelling ? text(width / widthOverScale, width) : undefined;
}

/**
 * Reads the blur that all frames share from how fast their stack's power spectrum falls.
 * @param warping How far the parts of a frame move against each other, in pixels.
 */
export function measureCommonBlur(stack: Plane, warping: number): CommonBlur {
  const spectrum = new MeanPower(stack);
  spectrum.add(stack);
  const { lattice, signal, floor } = spectrum.power();
  const rings = Array.from(lattice.ringMeans(signal), (power, ring) => ({
    power,
    frequency: ring / lattice.side,
  }));
  const within = ([from, to]: number[]): Ring[] =>
    rings.filter(({ frequency }) => frequency >= from && frequency <= to);
  const variance = Math.max(floor + mean(within(NOISE_BAND).map(({ power }) => power)), 0);
  const clear = within(SIGNAL_BAND).filter(({ power }) => power > variance);
  return {
    psf: clear.length < MIN_RINGS ? undefined : fitPsf(clear, warping),
    noise: NOISE_MARGIN * Math.sqrt(variance),
  };
}
