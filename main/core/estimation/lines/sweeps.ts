import type { Component } from './component';
import { measureComponents, type Measured } from './measure';
import { improve, prune } from './moves';
import type { Search } from './search';

// Passes over the groups of a spectrum, tallest first, so that a faint line is fitted beside strong
// ones that are already right.

const MAX_PASSES = 2;
/** Bands up to this many times the widest line are fitted too, so that they do not break up into lines. */
const WIDEST_BAND = 2.5;
/** A component whose width changes by less than this factor still suits its window. */
const SAME_WIDTH = 1.5;

/** Is told the share of the work that is done. */
export type Report = (share: number) => void;

function isMuchTheSame(search: Search, fresh: Component, old: Component): boolean {
  const [width, oldWidth] = [fresh, old].map((each) => search.widthOf(each));
  const isNear = Math.abs(fresh.position - old.position) < oldWidth / 2;
  return isNear && Math.abs(Math.log(width / oldWidth)) < Math.log(SAME_WIDTH);
}

/** One pass. It returns the components that need another. */
function improveEach(search: Search, waiting: Set<Component>, report: Report): Set<Component> {
  const queue = search.tallestFirst(waiting);
  const unsettled = new Set<Component>();
  queue.forEach((focus, index) => {
    if (!waiting.has(focus)) return;
    report(index / queue.length);
    const { members, settled, trial, fit } = search.fitAround(focus);
    const needsMore = (old: Component): boolean =>
      unsettled.has(old) || (waiting.has(old) && !settled.includes(old));
    for (const member of members) search.components.remove(member);
    for (const fresh of improve(trial, fit).components) {
      if (search.widthOf(fresh) > WIDEST_BAND * trial.widestLine) continue;
      search.add(fresh);
      const old = members.find((member) => isMuchTheSame(search, fresh, member));
      if (!old || needsMore(old)) unsettled.add(fresh);
    }
    for (const member of members) {
      waiting.delete(member);
      unsettled.delete(member);
    }
  });
  return unsettled;
}

/** Improves the group of each of these components, and again where that changed much. */
export function settle(search: Search, components: Iterable<Component>, report: Report): void {
  let waiting = new Set(components);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    waiting = improveEach(search, waiting, pass === 0 ? report : () => report(1));
  }
}

/** Fits each group once more, for its errors. The result is by position. */
export function measureAll(search: Search, report: Report): Measured[] {
  const measured = new Map<Component, Measured>();
  const waiting = new Set(search.tallestFirst(search.components.all));
  const total = waiting.size;
  const replace = (old: readonly Component[], fresh: readonly Component[]): void => {
    for (const component of old) {
      search.components.remove(component);
      waiting.delete(component);
    }
    for (const component of fresh) search.add(component);
  };
  for (const focus of waiting) {
    report(Math.max(0, 1 - waiting.size / total));
    const { members, settled, trial, fit } = search.fitAround(focus);
    const kept = prune(trial, fit);
    if (kept === fit) {
      const results = measureComponents(trial, fit).filter((_, i) => settled.includes(members[i]));
      replace(settled, results);
      for (const result of results) measured.set(result, result);
    } else {
      replace(members, kept.components);
      for (const component of kept.components) waiting.add(component);
    }
  }
  return search.components.all.flatMap((component) => measured.get(component) ?? []);
}
