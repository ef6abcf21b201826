// A uniform smear from the dips of the cepstrum (Cannon, 1976), refined by fitting the power spectrum.

import { leastBy } from '../../../numeric/extremes';
import { createHalfSpectrum, frequencyOf, inverseTransform } from '../../../signal/fourier';
import { Random } from '../../../numeric/random';
import { samplesOf, type Periodogram, type PowerSample } from './periodogram';
import { PowerModel, predictPower, type PowerFit } from './power-model';

/** From one end of the smear to the other, in pixels rightwards and upwards. */
interface Stroke {
  readonly x: number;
  readonly y: number;
}

interface Trial extends Stroke {
  readonly fit: PowerFit;
}

/** A shorter smear has no clear zero in the spectrum, and the zeros of a longer one run together. */
const SHORTEST = 2.5;
const LONGEST_SHARE_OF_TILE = 0.4;
/** The cepstrum's deepest dip can be the scene's own, so this many are put to the fit. */
const DIPS_TRIED = 6;
/** The cepstrum cannot tell smears this short from the scene, so they are tried one by one. */
const SHORT_LENGTHS = [3.5, 6];
const SHORT_ANGLES = 6;
/** Above this many bins from the origin, ever fewer frequencies are fitted, as most are noise. */
const FULLY_SAMPLED_BINS = 32;
/** In pixels. Each trial starts from a near fit, and so needs only a few steps. */
const FINEST_STEP = 0.06;
const STEPS_PER_TRIAL = 4;

/** sinc², with its zeros filled in as far as the window of a tile smears them. */
function smearGain({ x, y }: Stroke, side: number): (sample: PowerSample) => number {
  const filling = (Math.PI ** 2 * (x * x + y * y)) / (3 * side ** 2) + 0.002;
  return (sample) => {
    const phase = Math.PI * (sample.x * x + sample.y * y) + 1e-9;
    const square = phase * phase;
    return Math.sin(phase) ** 2 / square + (filling * square) / (1 + square * square);
  };
}

/** The zeros of a smear ripple the log spectrum, which makes a dip in the cepstrum at its stroke. */
function cepstralDips(samples: readonly PowerSample[], side: number, plain: PowerFit): Stroke[] {
  const ripple = createHalfSpectrum({ width: side, height: side });
  samples.forEach((sample, index) => {
    if (sample.weight === 0) return;
    const [scene, noise] = predictPower(plain, sample);
    const share = scene / (scene + noise);
    ripple.real[index] = Math.sqrt(share) * Math.log((sample.power + noise) / (scene + 2 * noise));
  });
  const { data } = inverseTransform(ripple);
  const dips: (Stroke & { depth: number })[] = [];
  for (let index = 0; index < data.length / 2; index++) {
    const stroke = { x: side * frequencyOf(index % side, side), y: -Math.floor(index / side) };
    const length = Math.hypot(stroke.x, stroke.y);
    if (length < SHORTEST || length > LONGEST_SHARE_OF_TILE * side) continue;
    const isDip = [1, side - 1, side, side + 1].every(
      (away) => data[index] <= data[index + away] && data[index] <= (data.at(index - away) ?? 0),
    );
    if (isDip && (stroke.y < 0 || stroke.x > 0))
      dips.push({ ...stroke, depth: data[index] * Math.sqrt(length) });
  }
  return dips.sort((first, second) => first.depth - second.depth).slice(0, DIPS_TRIED);
}

function shortStrokes(): Stroke[] {
  return SHORT_LENGTHS.flatMap((length) =>
    Array.from({ length: SHORT_ANGLES }, (_, index) => {
      const angle = (Math.PI * index) / SHORT_ANGLES;
      return { x: length * Math.cos(angle), y: length * Math.sin(angle) };
    }),
  );
}

/** A compass search, whose step halves whenever no direction gains. */
function refine(start: Trial, attempt: (stroke: Stroke, near: PowerFit) => Trial): Trial {
  let best = start;
  for (let step = 1; step > FINEST_STEP;) {
    const from = best;
    for (const [x, y] of [
      [step, 0],
      [-step, 0],
      [0, step],
      [0, -step],
    ]) {
      const tried = attempt({ x: best.x + x, y: best.y + y }, best.fit);
      if (tried.fit.cost < best.fit.cost - 0.1) best = tried;
    }
    if (best === from) step /= 2;
  }
  return best;
}

export interface MotionEstimate {
  readonly length: number;
  readonly angle: number;
}

/** The cepstrum proposes smears, and the likelihood of the power spectrum picks and refines one. */
export function estimateMotion(periodogram: Periodogram): MotionEstimate {
  const { side } = periodogram;
  const samples = samplesOf(periodogram);
  const random = new Random(1);
  const isFitted = ({ weight, radius }: PowerSample): boolean =>
    weight > 0 && random.uniform() < (FULLY_SAMPLED_BINS / (radius * side)) ** 2;
  const model = new PowerModel(samples.filter(isFitted));
  const plain = model.fitSoftness();
  const attempt = (stroke: Stroke, near?: PowerFit, steps?: number): Trial => ({
    x: stroke.x,
    y: stroke.y,
    fit: model.fit(smearGain(stroke, side), near, steps),
  });
  const strokes = [...cepstralDips(samples, side, plain), ...shortStrokes()];
  const trials = strokes.map((stroke) => attempt(stroke, plain, 2 * STEPS_PER_TRIAL));
  const likeliest = leastBy(trials, ({ fit }) => fit.cost);
  const start = attempt(likeliest, likeliest.fit);
  const best = refine(start, (stroke, near) => attempt(stroke, near, STEPS_PER_TRIAL));

  const angle = ((Math.atan2(best.y, best.x) * 180) / Math.PI + 360) % 180;
  return { length: Math.hypot(best.x, best.y), angle };
}
