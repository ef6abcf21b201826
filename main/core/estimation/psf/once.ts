// An estimate can take seconds, and the window asks for it again with every preview and run.
import type { Plane } from '../../data/plane';
import { cached } from '../../numeric/cached';
import type { Psf, PsfSubject } from '../../psf/kernel';
import { resolvePsf, type PsfSource } from '.';

interface Estimate {
  readonly psf: Psf;
  readonly warnings: readonly string[];
}

const fingerprints = new WeakMap<Float32Array, string>();

/** Two multiplicative hashes of every bit, so that different pictures do not share one by chance. */
function fingerprintOf({ width, data }: Plane): string {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length);
  let [first, second] = [width, data.length];
  for (let i = 0; i < words.length; i++) {
    first = Math.imul(first ^ (first >>> 15) ^ words[i], 0x85ebca6b);
    second = Math.imul((second ^ (second >>> 13)) + words[i], 0xc2b2ae35);
  }
  return `${first},${second}`;
}

/**
 * As `resolvePsf`, but a PSF that was found from the data is left in the job's memo for later jobs.
 * @param basis All that the subject's pixels come from, and any other facts that it holds.
 */
export function resolvePsfOnce(
  source: PsfSource,
  subject: PsfSubject,
  basis: { readonly planes: readonly Plane[]; readonly facts: unknown },
): Psf {
  const memo = subject.context?.memo;
  if (!memo || typeof source !== 'string') return resolvePsf(source, subject);
  const pixels = basis.planes.map((plane) =>
    cached(fingerprints, plane.data, () => fingerprintOf(plane)),
  );
  const key = JSON.stringify(['psf', source, pixels, basis.facts]);
  let estimate = memo.get(key) as Estimate | undefined;
  if (!estimate) {
    const warnings: string[] = [];
    let isFromData = false;
    const plane = (): Plane => {
      isFromData = true;
      return subject.plane();
    };
    const warn = (message: string): void => void warnings.push(message);
    estimate = { psf: resolvePsf(source, { ...subject, plane, warn }), warnings };
    if (isFromData) memo.set(key, estimate);
  }
  for (const message of estimate.warnings) subject.warn(message);
  return estimate.psf;
}
