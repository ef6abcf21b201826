import type { Arena } from '../../../kernels/arena';
import { engine } from '../../../kernels/engine';
import type { Evidence } from './closures';
import type { Field, Lattice } from './lattice';

/** With Δ the phase by which a triple misses: sums over the triples of each bin. */
export interface Misfit {
  /** Half the gradient of E = Σ w |1 − e^(iΔ)|². */
  readonly slope: Float32Array;
  /** Σ w cos Δ */
  readonly agreement: Float32Array;
  /** Σ w cos Δ over all triples, each counted once. */
  readonly total: number;
}

/** Both of ±u lie in the column x = 0, and share one unknown; `sign` is that of φ(−u) / φ(u). */
function joinMirrors(lattice: Lattice, values: Float32Array, sign: number): void {
  const { origin, columns } = lattice;
  for (let step = columns; step < origin; step += columns) {
    values[origin + step] += sign * values[origin - step];
    values[origin - step] = sign * values[origin + step];
  }
}

/** The total weight of each bin's triples, and of all triples. */
export function weightsOf(evidence: Evidence): { bins: Float32Array; total: number } {
  const { lattice, closures, anchors } = evidence;
  const bins = anchors.real.map((real, at) =>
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
  joinMirrors(lattice, bins, 1);
  return { bins, total };
}

/** Measures how far sets of phases are from one body of evidence. */
export class MisfitMeter {
  private readonly held: Field;
  private readonly slope: Float32Array;
  private readonly agreement: Float32Array;
  /** Of one closure: Σ w sin Δ, then Σ w cos Δ. */
  private readonly totals: Float32Array;

  constructor(
    private readonly evidence: Evidence,
    arena: Arena,
  ) {
    const { length } = evidence.lattice;
    // The kernel visits u + v without a check, which may lie this far beyond either end.
    const margin = Math.max(0, ...evidence.closures.map(({ step }) => Math.abs(step)));
    const padded = (): Float32Array =>
      arena.floats(length + 2 * margin).subarray(margin, margin + length);
    this.held = { real: padded(), imaginary: padded() };
    this.slope = padded();
    this.agreement = padded();
    this.totals = arena.floats(2);
  }

  /** The arrays are overwritten by the next call. */
  measure({ real, imaginary }: Field): Misfit {
    const { held, slope, agreement, totals } = this;
    const { lattice, closures, anchors } = this.evidence;
    const { length, origin } = lattice;
    held.real.set(real);
    held.imaginary.set(imaginary);
    let total = 0;
    for (let at = 0; at < length; at++) {
      slope[at] = imaginary[at] * anchors.real[at] - real[at] * anchors.imaginary[at];
      agreement[at] = real[at] * anchors.real[at] + imaginary[at] * anchors.imaginary[at];
      total += agreement[at];
    }
    const work = { items: 1, samples: 0, scratchBytes: 2 * slope.byteLength };
    for (const closure of closures) {
      const { step, real: measuredReal, imaginary: measuredImaginary } = closure;
      engine().run('addMisfits', work, {
        count: length,
        origin,
        step,
        measuredReal,
        measuredImaginary,
        real: held.real,
        imaginary: held.imaginary,
        slope,
        agreement,
        totals,
      });
      slope[origin + step] += totals[0];
      agreement[origin + step] += totals[1];
      total += totals[1];
    }
    joinMirrors(lattice, slope, -1);
    joinMirrors(lattice, agreement, 1);
    return { slope, agreement, total };
  }
}
