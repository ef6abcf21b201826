import type { Boundary } from '../signal/boundary';
import type { Plane } from '../data/plane';
import type { Context } from '../framework/context';
import type { Values } from '../framework/parameter';
import type { Method, Summary } from '../framework/operation';
import type { VolumeMethod } from './volume/problem';
import type { Noise } from '../noise/noise-curve';

/** One channel to restore. A spectrum is a plane of height 1, on an even grid. */
export interface Deconvolution extends Noise {
  /** In the data's own units, and finite everywhere. Methods must not write to it. */
  readonly observed: Plane;
  /**
   * 1 where a sample was observed, and 0 where it was bad and `observed` holds a value inpainted from
   * its neighbours. Absent where every sample is good.
   */
  readonly mask?: Plane;
  /** Sums to 1, with its origin at index floor(size / 2). */
  readonly psf: Plane;
  readonly boundary: Boundary;
  /** The noise's amplitude spectrum falls as 1 / (1 + noiseColour · |∇|²). Absent where it is white. */
  readonly noiseColour?: number;
  /**
   * Where `noise` allows for an error of the PSF, or has a colour: the deviation of white noise that is
   * as strong at the middle frequencies as the sensor's own.
   */
  readonly sensorNoise?: number;
  /** The least value that each sample of the scene may take. */
  readonly floor?: Plane;
  /** A quiet estimate of the level at each sample, from which its photon noise is taken. */
  readonly pilot?: Plane;
  /** Trusts bright samples more than their noise merits. Only for a caller that smooths flat parts itself. */
  readonly tempersWeights?: boolean;
  /** The first estimate, where it is not the data. A lone photon in the data takes many steps to fade. */
  readonly start?: Plane;
  /** For a tile: the part of the whole frame from which every tile takes its model of the scene. */
  readonly representative?: Deconvolution;
  /** Set for the tiles of a large frame, and for the sample on which their choices are made. */
  readonly isOfLargeFrame?: boolean;
  /** Serves only to record the error of each step. It never steers a method. */
  readonly truth?: Plane;
}

/** The state after a step, with each norm as a root mean square over the frame. */
export interface Step {
  readonly iteration: number;
  readonly residual: number;
  readonly error?: number;
}

/** A star or a bead, in pixels of the frame, with one standard error for each value. */
export type MeasuredPoint = Readonly<
  Record<'x' | 'y' | 'flux' | 'xError' | 'yError' | 'fluxError', number> & {
    /** Its own full width at half height, and 0 where the data cannot tell it from a point. */
    width: number;
  }
>;

export interface Restoration {
  /** The size of `observed`, and not in an arena. */
  readonly estimate: Plane;
  readonly iterations?: number;
  readonly stopReason?: string;
  readonly steps?: readonly Step[];
  /** What the method chose by itself, such as a weight or an order. */
  readonly chosen?: Summary;
  /** What it found in the data. Unlike `chosen`, this does not bind the tiles of a large frame. */
  readonly found?: Summary;
  readonly points?: readonly MeasuredPoint[];
}

export interface RestoreTraits {
  /** Restores the channels of an image in one run, so that it can decide once for all colours. */
  restoreChannels?(
    problems: readonly Deconvolution[],
    values: Values,
    context: Context,
  ): Restoration[];
  /** It has no positivity to hold down the ripples that a PSF cannot see. */
  readonly isLinear?: boolean;
  /** Each sample of its result depends on a whole line, so it takes no tiles or previews. */
  readonly needsWholeFrame?: boolean;
  /** It holds a spectrum above zero, which stops ringing only if zero is the baseline. */
  readonly gainsFromBaseline?: boolean;
  /** Left to itself, it restores a spectrum from the fitted lines. */
  readonly drawsLines?: boolean;
  /** Present where it also works with a PSF that has depth. */
  readonly inVolume?: VolumeMethod;
}

export type RestoreMethod = Method<Deconvolution, Restoration, RestoreTraits>;
