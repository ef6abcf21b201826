import type { Dataset } from '../../core/data/dataset';
import type { Reading } from '../../formats';

export interface CapturedSource {
  /** The files whose bytes make the source's hash. */
  readonly files: readonly string[];
  open(reading: Reading): Promise<Dataset>;
}

/** The captured frames at a path, or undefined where it is not a session or a capture within one. */
export async function findCapturedSource(path: string): Promise<CapturedSource | undefined> {
  void path;
  return undefined;
}
