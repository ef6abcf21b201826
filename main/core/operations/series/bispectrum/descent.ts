// The variational phase fit of Potyagalo, Larichev, Razgulin and Iroshnikov: gradient descent on the
// misfit of the bispectrum, with a Tikhonov term that fades.

import type { Arena } from '../../../kernels/arena';
import { createClosure, type Evidence } from './closures';
import { createField, type Field } from './lattice';
import { MisfitMeter, weightsOf } from './misfit';

/** The settings of the regularised gradient method. */
export interface Descent {
  readonly iterations: number;
  /** p in α_k = strength · (1 + k)^(−p). */
  readonly decay: number;
  readonly strength: number;
  /** Follows the paper to the letter: unit weights, no scaling of the step, and φ₀ = 0. */
  readonly asPrinted: boolean;
}

function withUnitWeights(evidence: Evidence, arena: Arena): Evidence {
  const { length } = evidence.lattice;
  const closures = evidence.closures.map(({ step, real, imaginary }) => {
    const unit = createClosure(step, length, arena);
    for (let at = 0; at < length; at++) {
      const weight = Math.hypot(real[at], imaginary[at]) || 1;
      unit.real[at] = real[at] / weight;
      unit.imaginary[at] = imaginary[at] / weight;
    }
    return unit;
  });
  return { ...evidence, closures, anchors: createField(length) };
}

/**
 * φ ← φ − b_k (∇E / 2W + 2 α_k (φ − φ₀)), with b_k = (1 + k)^(−1/2) and W the weight of each phase's
 * triples. Also gives E / Σ w before each step and after the last.
 */
export function descend(
  given: Evidence,
  start: Field,
  { iterations, decay, strength, asPrinted }: Descent,
  arena: Arena,
): { phasors: Field; functional: number[] } {
  const evidence = asPrinted ? withUnitWeights(given, arena) : given;
  const { length, radii } = evidence.lattice;
  const weights = weightsOf(evidence);
  const meter = new MisfitMeter(evidence, arena);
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
    const { slope, total } = meter.measure(phasors);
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
