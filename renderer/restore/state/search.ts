import { shallowReactive } from 'vue';
import { failureOf } from '../../../main/api/failure';

/** A refusal is an answer too. Only the user's own Cancel counts as `cancelled`. */
export type Outcome = 'answered' | 'cancelled';

export interface Attempt<T> {
  readonly answer: Promise<T>;
  /** Asks it to stop. It may answer all the same, even after an attempt that began later. */
  cancel(): void;
}

/** Slow work that follows the settings. A key stands for the settings that it was asked with. */
export class Search {
  private readonly outcomes = shallowReactive(new Map<string, Outcome>());
  private readonly endings = new Map<string, Promise<unknown>>();
  private newest?: { key: string; cancel(): void; isDropped?: boolean };
  /** A run is waiting for this one, so it goes on although the user has turned to something else. */
  private awaited?: string;

  constructor(private readonly wantedKey: () => string | undefined) {}

  outcomeOf(key: string | undefined): Outcome | undefined {
    return key === undefined ? undefined : this.outcomes.get(key);
  }

  start<T>(key: string, begin: () => Attempt<T>): Promise<T> {
    for (const earlier of this.endings.keys()) {
      if (earlier === this.awaited) continue;
      this.outcomes.delete(earlier);
      this.endings.delete(earlier);
    }
    const answer = this.attempt(key, begin);
    this.endings.set(key, Promise.allSettled([answer]));
    return answer;
  }

  /** Stops the newest attempt, since the settings have changed. */
  drop(): void {
    const { newest } = this;
    if (!newest || newest.key === this.awaited) return;
    newest.isDropped = true;
    newest.cancel();
  }

  /** Keeps the search for a key from being dropped while `wait` lasts, and then waits for its end. */
  async hold(key: string, wait: Promise<void>): Promise<Outcome | undefined> {
    this.awaited = key;
    await wait;
    await this.endings.get(key);
    if (this.awaited === key) this.awaited = undefined;
    return this.outcomes.get(key);
  }

  private async attempt<T>(key: string, begin: () => Attempt<T>): Promise<T> {
    const { answer, cancel } = begin();
    const own: Search['newest'] = (this.newest = { key, cancel });
    const isCancelled = await answer.then(
      () => false,
      (error) => failureOf(error).kind === 'cancelled',
    );
    const isNewest = this.newest === own;
    if (isNewest) this.newest = undefined;
    if (!isCancelled) this.outcomes.set(key, 'answered');
    else if (!own.isDropped) this.outcomes.set(key, 'cancelled');
    // The settings came back while it was being stopped, and nobody else will ask again.
    else if (isNewest && key === this.wantedKey()) return this.attempt(key, begin);
    return answer;
  }
}
