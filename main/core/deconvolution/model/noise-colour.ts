// Demosaicing, resampling and compression smooth a camera's noise, so its highest frequencies
// understate it, by ten times in some photographs. Such noise is modelled with an amplitude spectrum
// of 1 / (1 + colour · |∇|²), and measured at the middle frequencies that the PSF nearly blocks.

import { rangeOf, remembering } from '../../data/remembered';
import { noiseLineOf } from '../../noise/noise-curve';
import { smoothedNoiseExcess } from '../../noise/smoothed-noise';
import { PairFit } from '../../numeric/least-squares';
import { clamp, mean, standardDeviation } from '../../numeric/statistics';
import type { Deconvolution } from '../problem';
import { busiestPart, SAMPLE_SIDE } from '../sample';
import { differencePower } from '../../signal/laplacian';
import { sampleFrequencies, type Frequencies } from './periodogram';

/** |∇|² at about 0.2 cycles a sample, where the noise matters most to a restoration. */
export const MIDDLE_ROUGHNESS = 1.4;
/** Noise below this share of the data's range has no measurable shape: the scene leaks over it. */
export const MIN_SHAPED_NOISE = 1e-4;
/** |∇|² where `estimateNoise` listens. */
const HIGHEST_ROUGHNESS = 7;
/** Rings of |∇|², narrow enough for the scene's power to be about level within each. */
const RING_EDGES = [0.7, 1.2, 1.8, 2.5, 3.2, 4, 5];
/** Fewer cannot tell a ring's noise from its scene. */
const MIN_RING_FREQUENCIES = 100;
const FREQUENCIES_WANTED = 17_000;
/** A gain below this share of its ring's mean is quiet. */
const QUIET_GAIN = 0.2;
/** With fewer quiet frequencies, the fit of the noise is only an extrapolation. */
const MIN_QUIET_SHARE = 0.03;
const FIT_ROUNDS = 8;
/** A frequency counts as at most this many times its expected power. */
const MAX_SURPRISE = 5;
/** The relative error that a scene's own unevenness adds to a ring's noise power. */
const RING_ERROR = 0.2;
/** The rise is taken this many standard errors below its fitted value. */
const CAUTION = 1;
/** Noise less than this much stronger at middle frequencies is taken as white. */
const MIN_EXCESS = 1.7;
/** No camera smooths its noise more than this. */
const MAX_EXCESS = 20;
/** Where what the PSF cannot explain exceeds this share of the data's deviation, the scene goes with it. */
const MAX_MISFIT_SHARE = 0.5;
/** Whitening harder than this amplifies the errors of the PSF more than it helps. */
const MAX_COLOUR = 0.25;

interface RingFit {
  readonly scene: number;
  readonly noise: number;
  readonly noiseError: number;
}

type Ring = Omit<Frequencies, 'roughnesses'>;

function ringBetween(inner: number, outer: number, all: Frequencies): Ring {
  const [gains, powers]: number[][] = [[], []];
  for (let i = 0; i < all.gains.length; i++) {
    if (all.roughnesses[i] < inner || all.roughnesses[i] >= outer) continue;
    gains.push(all.gains[i]);
    powers.push(all.powers[i]);
  }
  return { gains: new Float64Array(gains), powers: new Float64Array(powers) };
}

/** One round of reweighted least squares for power = scene · gain + noise. */
function refit({ gains, powers }: Ring, { scene, noise }: RingFit): RingFit {
  const fit = new PairFit();
  for (let i = 0; i < gains.length; i++) {
    const expected = scene * gains[i] + noise;
    fit.add(gains[i], 1, Math.min(powers[i], MAX_SURPRISE * expected), 1 / expected ** 2);
  }
  const { a, b } = fit.solve(0);
  return { scene: Math.max(a, 0), noise: Math.max(b, 1), noiseError: fit.secondError() };
}

/** Only where the PSF nearly blocks some of a ring can its noise be told from its scene. */
function hasQuietPart({ gains }: Ring): boolean {
  const quietGain = QUIET_GAIN * mean(gains);
  return gains.filter((gain) => gain < quietGain).length >= MIN_QUIET_SHARE * gains.length;
}

/** Splits a ring's power into a part that follows the PSF's gain and a part that cannot be scene. */
function fitRing(ring: Ring): RingFit {
  const scene = mean(ring.powers) / mean(ring.gains);
  let fit: RingFit = { scene, noise: 1, noiseError: 0 };
  for (let round = 0; round < FIT_ROUNDS; round++) fit = refit(ring, fit);
  return fit;
}

/** The noise's amplitude at the middle frequencies, from a line through the rings' log powers. NaN if unknown. */
function middleAmplitude(frequencies: Frequencies): number {
  let [moment, information] = [0, 0];
  RING_EDGES.slice(1).forEach((outer, i) => {
    const inner = RING_EDGES[i];
    const ring = ringBetween(inner, outer, frequencies);
    if (ring.gains.length < MIN_RING_FREQUENCIES || !hasQuietPart(ring)) return;
    const { noise, noiseError } = fitRing(ring);
    if (!(noiseError > 0)) return;
    const weight = 1 / ((noiseError / noise) ** 2 + RING_ERROR ** 2);
    const distance = HIGHEST_ROUGHNESS - (inner + outer) / 2;
    moment += weight * distance * Math.log(noise);
    information += weight * distance ** 2;
  });
  const rise = moment / information - CAUTION / Math.sqrt(information);
  return Math.exp((rise * (HIGHEST_ROUGHNESS - MIDDLE_ROUGHNESS)) / 2);
}

/** The deviation of coloured noise whose amplitude at the middle frequencies is 1. */
export function totalOverMiddle(colour: number): number {
  const powers = Array.from({ length: 16 }, (_, i) => differencePower((i + 0.5) / 32));
  const gains = powers.flatMap((x) => powers.map((y) => (1 + colour * (x + y)) ** -2));
  return (1 + colour * MIDDLE_ROUGHNESS) * Math.sqrt(mean(gains));
}

/** A periodogram shows the mean variance. On a dark ground, the photon noise of a few stars is most of it. */
function overallNoise(problem: Deconvolution, data: Float32Array): number {
  const { gain, intercept } = noiseLineOf(problem);
  return Math.sqrt(Math.max(gain * mean(data) + intercept, problem.noise ** 2));
}

const excessOf = remembering(smoothedNoiseExcess);
const deviationOf = remembering(({ data }) => standardDeviation(data));

/**
 * Corrects a white-noise estimate where the data shows more noise at lower frequencies. An error
 * in the PSF shows there too, and is rightly counted as noise.
 */
export function withNoiseColour<P extends Deconvolution>(
  problem: P,
  warn?: (message: string) => void,
): P {
  if (problem.observed.height === 1) return problem;
  const part = busiestPart(problem, SAMPLE_SIDE).observed;
  const { min, max } = rangeOf(part);
  const hasShape = (signal: number): boolean => problem.noise > MIN_SHAPED_NOISE * signal;
  const blocked = hasShape(max - min)
    ? middleAmplitude(sampleFrequencies(problem, problem.noise, FREQUENCIES_WANTED))
    : NaN;
  // The blocks of this measure escape a few bright stars, which leak all over a periodogram. But fine
  // print can pass for smoothed noise, and no noise exceeds what is found where the PSF blocks the scene.
  const seeming = hasShape(deviationOf(part)) ? excessOf(problem.observed) : 1;
  const smoothed = blocked < seeming ? Math.max(blocked, 1) : seeming;
  const measured = Math.max(blocked > MIN_EXCESS ? blocked : 1, smoothed);
  if (measured === 1) return problem;
  const excess = Math.min(measured, MAX_EXCESS);
  const headroom = Math.max(HIGHEST_ROUGHNESS - MIDDLE_ROUGHNESS * excess, 1e-3);
  const noiseColour = clamp((excess - 1) / headroom, 0, MAX_COLOUR);
  const noise = problem.noise * excess * totalOverMiddle(noiseColour);
  const sensorNoise = problem.noise * smoothed;
  const unexplained = (measured * problem.noise) / overallNoise(problem, part.data);
  const isMostlyMisfit =
    unexplained > MIN_EXCESS * smoothed && noise > MAX_MISFIT_SHARE * deviationOf(part);
  if (unexplained > MAX_EXCESS || isMostlyMisfit) {
    warn?.(
      'The data holds detail that this PSF would have removed; the PSF may be wrong or too wide.',
    );
  }
  return { ...problem, noise, noiseColour, sensorNoise };
}

/** The problem under the sensor's noise alone, for a part that allows for the PSF's error by itself. */
export function withSensorNoise<P extends Deconvolution>(problem: P): P {
  return { ...problem, noise: problem.sensorNoise ?? problem.noise, noiseColour: undefined };
}
