import { ByPosition } from './by-position';
import type { Component } from './component';
import { componentOf } from './moves';
import { isPromising } from './screen';
import type { Search } from './search';
import { independentSeeds, MatchedFilter, octavesOf, type Leftover, type Seed } from './seeds';

/** A seed is tried from this share of the score that a line needs, since the filter is not exact. */
const SEED_SHARE = 0.7;
/** A seed is tried again only once its score has grown by this factor. */
const RETRY_GROWTH = 1.3;
/** A seed of the other sign within this many widths of a line may be no more than that line's misfit. */
const OPPOSITE_REACH = 1.7;

/** Starts new components where the leftover shows something like a line. */
export class Sower {
  private readonly tried = new ByPosition<Seed>();

  constructor(private readonly search: Search) {}

  /**
   * Returns the components that need a fit: the new ones, and those on which a seed lies.
   * @param isEarly Whether a strong seed may yet fail only because its neighbours are not known.
   */
  sow(leftover: Leftover, isEarly: boolean): Set<Component> {
    const { search } = this;
    const { instrument, standards } = search;
    const widths = octavesOf(instrument.width, Math.SQRT2 * standards.widestLine);
    const found = new MatchedFilter(leftover).scan(
      widths,
      SEED_SHARE * Math.sqrt(standards.threshold),
    );
    const seeds = independentSeeds(
      found,
      (seed) => this.isNew(seed) && this.holdsUp(seed, leftover),
    );
    const sown = seeds.map((seed) => {
      const fresh = componentOf(seed, instrument);
      return { fresh, host: this.hostOf(fresh) };
    });
    for (const seed of seeds) {
      if (!isEarly || seed.score ** 2 < 2 * standards.threshold) this.tried.add(seed);
    }
    for (const { fresh, host } of sown) if (!host) search.add(fresh);
    return new Set(sown.map(({ fresh, host }) => host ?? fresh));
  }

  private isNew({ position, width, score }: Seed): boolean {
    const isSame = (old: Seed): boolean =>
      old.width === width && Math.abs(score / old.score) < RETRY_GROWTH;
    return !this.tried.within(position, width / 2).some(isSame);
  }

  private holdsUp(seed: Seed, { variances }: Leftover): boolean {
    const fresh = componentOf(seed, this.search.instrument);
    const trial = this.search.trialFor([fresh]);
    return isPromising(trial, variances.subarray(trial.start, trial.start + trial.length), fresh);
  }

  /** A component whose misfit the new one may be. */
  private hostOf(fresh: Component): Component | undefined {
    const { search } = this;
    return search.neighboursOf(fresh).find((other) => {
      const width = search.widthOf(other);
      const reach = (other.area * fresh.area > 0 ? 1 : OPPOSITE_REACH) * width;
      return Math.abs(other.position - fresh.position) < reach && width > search.widthOf(fresh) / 2;
    });
  }
}
