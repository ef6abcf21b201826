import { shallowReactive } from 'vue';
import { failureOf } from '../../../main/api/failure';

/** A refusal is an answer too. Only the user's own Cancel counts as `cancelled`. */
export type Outcome = 'answered' | 'cancelled';

export interface Attempt<T> {
  readonly answer: Promise<T>;
  /** Asks it to stop. It may answer all the same, even after an attempt that began later. */
  cancel(): void;
}

interface Running {
  readonly key: string;
  readonly ended: Promise<unknown>;
  cancel(): void;
  isDropped?: boolean;
}

/**
 * Slow work that follows the settings. A key stands for the settings that it was asked with.
 * Attempts may start and end in any order.
 */
export class Search {
  private readonly outcomes = shallowReactive(new Map<string, Outcome>());
  private readonly running = new Set<Running>();
  /** A run is waiting for this one, so it goes on although the user has turned to something else. */
  private awaited?: string;

  constructor(private readonly wantedKey: () => string | undefined) {}

  outcomeOf(key: string | undefined): Outcome | undefined {
    return key === undefined ? undefined : this.outcomes.get(key);
  }

  async start<T>(key: string, begin: () => Attempt<T>): Promise<T> {
    for (const known of this.outcomes.keys()) {
      const isOfUse = known === this.awaited || known === this.wantedKey();
      if (known === key || !isOfUse) this.outcomes.delete(known);
    }
    const { answer, cancel } = begin();
    const ended = answer.then(
      () => this.end(own, 'answered'),
      (error) => this.end(own, failureOf(error).kind === 'cancelled' ? 'cancelled' : 'answered'),
    );
    const own: Running = { key, ended, cancel };
    this.running.add(own);
    await ended;
    // The settings may have come back while it was being stopped, and nobody else will ask again.
    const isDue = key === this.wantedKey() && !this.outcomes.has(key) && !this.runningFor(key);
    return isDue ? this.start(key, begin) : answer;
  }

  /** Stops what is under way, since the settings have changed. */
  drop(): void {
    for (const attempt of this.running) {
      if (attempt.key === this.awaited || attempt.isDropped) continue;
      attempt.isDropped = true;
      attempt.cancel();
    }
  }

  /** Keeps the search for a key from being dropped while `wait` lasts, and then waits for its end. */
  async hold(key: string, wait: Promise<void>): Promise<Outcome | undefined> {
    this.awaited = key;
    await wait;
    await this.runningFor(key)?.ended;
    if (this.awaited === key) this.awaited = undefined;
    return this.outcomes.get(key);
  }

  private runningFor(key: string): Running | undefined {
    return [...this.running].find((attempt) => attempt.key === key && !attempt.isDropped);
  }

  private end(attempt: Running, outcome: Outcome): void {
    this.running.delete(attempt);
    if (outcome === 'answered' || !attempt.isDropped) this.outcomes.set(attempt.key, outcome);
  }
}
