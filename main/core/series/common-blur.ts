import type { Plane } from '../data/plane';
import { dot, mean } from '../numeric/statistics';
import { MeanPower } from './mean-power';

/** The power of a sharp scene falls as about f to minus this. It errs on the steep side, to sharpen less. */
const SCENE_SLOPE = 2.6;
/** In cycles a pixel: where the fall is measured, and where a stack is taken to hold only noise. */
const SIGNAL_BAND = [0.03, 0.25];
const NOISE_BAND = [0.32, 0.44];
const LEAST_RINGS = 4;
/** A narrower Gaussian is not worth removing, and a wider one is more likely a smooth scene. */
const LEAST_DEVIATION = 0.5;
const MOST_DEVIATION = 3;

export interface CommonBlur {
  /** Of the Gaussian that explains the missing detail, in pixels; 0 where none is missing. */
  readonly deviation: number;
  /**
   * The white noise that matches the stack's power at high frequencies. Resampling has smoothed the
   * noise itself, so an estimate from neighbouring pixels would be far too low.
   */
  readonly noise: number;
}

/** Fits log P = a − slope · log f − (2πσf)² to the rings of a stack's power spectrum. */
export function measureCommonBlur(stack: Plane): CommonBlur {
  const spectrum = new MeanPower(stack);
  spectrum.add(stack);
  const { lattice, signal, floor } = spectrum.power();
  const rings = Array.from(lattice.ringMeans(signal), (power, ring) => ({
    power,
    frequency: ring / lattice.side,
  }));
  const within = ([from, to]: number[]): typeof rings =>
    rings.filter(({ frequency }) => frequency >= from && frequency <= to);
  const noise = Math.sqrt(Math.max(floor + mean(within(NOISE_BAND).map(({ power }) => power)), 0));
  const clear = within(SIGNAL_BAND).filter(({ power }) => power > noise ** 2);
  if (clear.length < LEAST_RINGS) return { deviation: 0, noise };
  const squares = clear.map(({ frequency }) => (2 * Math.PI * frequency) ** 2);
  const centre = mean(squares);
  const centred = squares.map((square) => square - centre);
  const levels = clear.map(({ power, frequency }) => Math.log(power * frequency ** SCENE_SLOPE));
  const deviation = Math.sqrt(Math.max(-dot(centred, levels) / dot(centred, centred), 0));
  return {
    deviation: deviation < LEAST_DEVIATION ? 0 : Math.min(deviation, MOST_DEVIATION),
    noise,
  };
}
