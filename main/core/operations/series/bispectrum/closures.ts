import type { Arena } from '../../../kernels/arena';
import { SUM_ARRAYS, type Moments } from './accumulator';
import { createField, Lattice, type Field, type Offset } from './lattice';

/** No triple counts for more than this squared signal-to-noise ratio. */
const WEIGHT_CAP = 100;
const MIN_TRUST = 0.01;
/** Beyond this frequency, in cycles a pixel, an adequately sampled frame holds only noise. */
export const NOISE_FREQUENCY = 0.52;

/** The measured phases e^(iβ(u, v)) for one v, each times its weight; 0 where there is none. */
export interface Closure extends Field {
  readonly step: number;
}

export function createClosure(step: number, length: number, arena: Arena): Closure {
  return { step, real: arena.floats(length), imaginary: arena.floats(length) };
}

/** What the frames say about the object's phases. The closures lie in an arena. */
export interface Evidence {
  readonly lattice: Lattice;
  /** Phases are sought for bins with a radius below this. */
  readonly band: number;
  readonly closures: readonly Closure[];
  /** The phases of the mean of the centred frames, each times its weight. */
  readonly anchors: Field;
}

/** The factor that turns a sum of `count` complex terms into its phasor times its weight. */
function weighting(real: number, imaginary: number, squares: number, count: number): number {
  const coherent = real * real + imaginary * imaginary;
  if (!(coherent > 0)) return 0;
  const scatter = (Math.max(squares - coherent / count, 0) * count) / (count - 1);
  // This is 1 / (1 / SNR² + 1 / cap), over the sum's modulus.
  return Math.sqrt(coherent) / (scatter + coherent / WEIGHT_CAP);
}

function closureOf(
  moments: Moments,
  offset: Offset,
  index: number,
  band: number,
  arena: Arena,
): Closure {
  const lattice = Lattice.of(moments.side);
  const { length, radii, columns, origin, side } = lattice;
  const [real, imaginary, squares] = [0, 1, 2].map((array) =>
    moments.triples.subarray((index * SUM_ARRAYS + array) * length),
  );
  const [first, end] = [Math.max(0, -offset.step), Math.min(length, length - offset.step)];
  const isPair = (at: number): boolean => (at % columns) + offset.x < columns;
  // Noise that grows with the signal, as photon noise does, adds the same term to every u.
  let biasReal = 0;
  let biasImaginary = 0;
  let samples = 0;
  for (let at = first; at < end; at++) {
    if (radii[at] < NOISE_FREQUENCY * side || !isPair(at)) continue;
    biasReal += real[at];
    biasImaginary += imaginary[at];
    samples++;
  }
  let coherence = 0;
  let pairs = 0;
  const closure = createClosure(offset.step, length, arena);
  for (let at = first; at < end; at++) {
    const other = at + offset.step;
    if (radii[at] >= band || radii[other] >= band || at === origin || other === origin) continue;
    if (!isPair(at)) continue;
    const re = real[at] - biasReal / (samples || 1);
    const im = imaginary[at] - biasImaginary / (samples || 1);
    const factor = weighting(re, im, squares[at], moments.count);
    coherence += (re * re + im * im) / (squares[at] || 1);
    pairs++;
    closure.real[at] = factor * re;
    closure.imaginary[at] = factor * im;
  }
  // |Σt|² / Σ|t|² averages 1 for pure noise, which is all that a v beyond the seeing limit holds.
  const trust = Math.max(1 - pairs / (coherence || 1), MIN_TRUST);
  for (let at = first; at < end; at++) {
    closure.real[at] *= trust;
    closure.imaginary[at] *= trust;
  }
  return closure;
}

/**
 * @param cutoff In cycles a pixel.
 * @param anchorWeight How many triples the mean frame's phase counts for.
 */
export function evidenceOf(
  moments: Moments,
  cutoff: number,
  anchorWeight: number,
  arena: Arena,
): Evidence {
  const lattice = Lattice.of(moments.side);
  const band = Math.min(cutoff, 0.5) * lattice.side;
  const { spectrum, power, count } = moments;
  const anchors = createField(lattice.length);
  for (let at = 0; at < lattice.length; at++) {
    const factor =
      anchorWeight * weighting(spectrum.real[at], spectrum.imaginary[at], power[at], count);
    anchors.real[at] = factor * spectrum.real[at];
    anchors.imaginary[at] = factor * spectrum.imaginary[at];
  }
  const offsets = lattice.offsets(moments.reach);
  const closures = offsets.map((offset, index) => closureOf(moments, offset, index, band, arena));
  return { lattice, band, closures, anchors };
}
