import type { JsonObject } from '../../framework/operation';
import { NO_BLUR, type Psf, type PsfSubject } from '../../psf/kernel';

export type Certainty = 'high' | 'fair' | 'low';

/** Leaves the data as it is, and tells the user why. */
export function unappliedPsf(reason: string, { warn }: PsfSubject, facts: JsonObject = {}): Psf {
  warn(reason);
  return {
    kernel: NO_BLUR,
    facts: { model: 'none', text: 'none', ...facts, applied: false, reason },
  };
}

/** From 0 to 1, and one half at `evenOdds`. It ranks the evidence, and is not a probability. */
export function confidenceOf(evidence: number, evenOdds: number): number {
  return evidence > 0 ? +(1 / (1 + (evenOdds / evidence) ** 2)).toFixed(2) : 0;
}
