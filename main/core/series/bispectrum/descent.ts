import type { Evidence } from './closures';
import { createField, type Field } from './lattice';

/** The settings of the regularised gradient method. */
export interface Descent {
  readonly iterations: number;
  /** p in α_k = strength · (1 + k)^(−p). */
  readonly decay: number;
  readonly strength: number;
  /** Follows the paper to the letter: unit weights, no scaling of the step, and φ₀ = 0. */
  readonly asPrinted: boolean;
}

/** With Δ the phase by which a triple misses: sums over the triples of each bin. */
export interface Misfit {
  /** Half the gradient of E = Σ w |1 − e^(iΔ)|². */
  readonly slope: Float64Array;
  /** Σ w cos Δ */
  readonly agreement: Float64Array;
  /** Σ w cos Δ over all triples, each counted once. */
  readonly total: number;
}

/** Both of ±u lie in the column x = 0, and share one unknown; `sign` is that of φ(−u) / φ(u). */
function joinMirrors({ lattice }: Evidence, values: Float64Array, sign: number): void {
  const { origin, columns } = lattice;
  for (let step = columns; step < origin; step += columns) {
    values[origin + step] += sign * values[origin - step];
    values[origin - step] = sign * values[origin + step];
  }
}

/** The total weight of each bin's triples, and of all triples. */
export function weightsOf(evidence: Evidence): { bins: Float64Array; total: number } {
  const { lattice, closures, anchors } = evidence;
  const bins = Float64Array.from(anchors.real, (real, at) =>
    lattice.radii[at] < evidence.band ? Math.hypot(real, anchors.imaginary[at]) : 0,
  );
  let total = bins.reduce((first, second) => first + second);
  for (const { step, real, imaginary } of closures) {
    let ofOffset = 0;
    for (let at = 0; at < real.length; at++) {
      const weight = Math.sqrt(real[at] * real[at] + imaginary[at] * imaginary[at]);
      if (weight === 0) continue;
      bins[at] += weight;
      bins[at + step] += weight;
      ofOffset += weight;
    }
    bins[lattice.origin + step] += ofOffset;
    total += ofOffset;
  }
  joinMirrors(evidence, bins, 1);
  return { bins, total };
}

export function misfitOf(evidence: Evidence, { real, imaginary }: Field): Misfit {
  const { lattice, closures, anchors } = evidence;
  const { length, origin } = lattice;
  const [slope, agreement] = [new Float64Array(length), new Float64Array(length)];
  let total = 0;
  for (let at = 0; at < length; at++) {
    slope[at] = imaginary[at] * anchors.real[at] - real[at] * anchors.imaginary[at];
    agreement[at] = real[at] * anchors.real[at] + imaginary[at] * anchors.imaginary[at];
    total += agreement[at];
  }
  for (const { step, real: measuredReal, imaginary: measuredImaginary } of closures) {
    const [vReal, vImaginary] = [real[origin + step], imaginary[origin + step]];
    let [sines, cosines] = [0, 0];
    for (let at = 0; at < length; at++) {
      if (measuredReal[at] === 0 && measuredImaginary[at] === 0) continue;
      const other = at + step;
      const crossReal = real[at] * real[other] + imaginary[at] * imaginary[other];
      const crossImaginary = imaginary[at] * real[other] - real[at] * imaginary[other];
      const re = crossReal * vReal - crossImaginary * vImaginary;
      const im = crossReal * vImaginary + crossImaginary * vReal;
      const cosine = re * measuredReal[at] + im * measuredImaginary[at];
      const sine = im * measuredReal[at] - re * measuredImaginary[at];
      slope[at] += sine;
      slope[other] -= sine;
      agreement[at] += cosine;
      agreement[other] += cosine;
      sines += sine;
      cosines += cosine;
    }
    slope[origin + step] += sines;
    agreement[origin + step] += cosines;
    total += cosines;
  }
  joinMirrors(evidence, slope, -1);
  joinMirrors(evidence, agreement, 1);
  return { slope, agreement, total };
}

function withUnitWeights(evidence: Evidence): Evidence {
  const closures = evidence.closures.map((closure) => {
    const weights = closure.real.map((real, at) => Math.hypot(real, closure.imaginary[at]) || 1);
    const unit = (value: number, at: number): number => value / weights[at];
    return { ...closure, real: closure.real.map(unit), imaginary: closure.imaginary.map(unit) };
  });
  return { ...evidence, closures, anchors: createField(evidence.lattice.length) };
}

/**
 * φ ← φ − b_k (∇E / 2W + 2 α_k (φ − φ₀)), with b_k = (1 + k)^(−1/2) and W the weight of each phase's
 * triples. Also gives E / Σ w before each step and after the last.
 */
export function descend(
  given: Evidence,
  start: Field,
  { iterations, decay, strength, asPrinted }: Descent,
): { phasors: Field; functional: number[] } {
  const evidence = asPrinted ? withUnitWeights(given) : given;
  const { length, radii } = evidence.lattice;
  const weights = weightsOf(evidence);
  const first = start.real.map((real, at) =>
    asPrinted ? 0 : Math.atan2(start.imaginary[at], real),
  );
  const phases = first.slice();
  const phasors = createField(length);
  const functional: number[] = [];
  for (let k = 0; ; k++) {
    for (let at = 0; at < length; at++) {
      if (radii[at] >= evidence.band) continue;
      phasors.real[at] = Math.cos(phases[at]);
      phasors.imaginary[at] = Math.sin(phases[at]);
    }
    const { slope, total } = misfitOf(evidence, phasors);
    functional.push(weights.total > 0 ? Math.max(2 - (2 * total) / weights.total, 0) : 0);
    if (k === iterations) return { phasors, functional };
    const stepLength = (1 + k) ** -0.5;
    const pull = 2 * (asPrinted ? 1 : strength) * (1 + k) ** -decay;
    for (let at = 0; at < length; at++) {
      const gradient = asPrinted ? 2 * slope[at] : slope[at] / (weights.bins[at] || 1);
      phases[at] -= stepLength * (gradient + pull * (phases[at] - first[at]));
    }
  }
}
