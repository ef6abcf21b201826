import { CancelledError } from '../../core/input-error';

/** A counting semaphore: lets a limited number of pieces of work run at once, in order of arrival. */
export class Semaphore {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  /** @param signal Work that is still waiting when this aborts is cancelled at once. */
  async run<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (this.free > 0) this.free--;
    else await this.turn(signal);
    try {
      return await work();
    } finally {
      const [next] = this.waiting;
      if (this.waiting.delete(next)) next();
      else this.free++;
    }
  }

  private turn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(new CancelledError());
      this.waiting.add(resolve);
      signal?.addEventListener('abort', () => {
        if (this.waiting.delete(resolve)) reject(new CancelledError());
      });
    });
  }
}
