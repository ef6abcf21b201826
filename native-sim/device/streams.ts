import { SUBJECTS, type Subject } from '../../main/core/device/driver';
import { Random } from '../../main/core/numeric/random';

const PURPOSES = ['noise', 'faults'] as const;

/**
 * The random numbers of one frame. They depend on nothing that came before it, so a resumed capture
 * needs no state, and switching a fault on leaves the noise as it was.
 */
export function frameRandom(
  seed: number,
  purpose: (typeof PURPOSES)[number],
  subject: Subject,
  sequence: number,
): Random {
  const kind = PURPOSES.indexOf(purpose) * SUBJECTS.length + SUBJECTS.indexOf(subject);
  return new Random(seed, sequence * PURPOSES.length * SUBJECTS.length + kind);
}
