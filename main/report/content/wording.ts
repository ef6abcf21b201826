import {
  formatDuration,
  formatValue,
  isGroup,
  isList,
  labelOf,
  presentFields,
} from '../../core/display';
import type { Json } from '../../core/framework/operation';
import type { RunRecord } from '../../core/framework/recipe';
import type { Fact } from '../model';

const MAX_HIGHLIGHTS = 6;

function holdsRecords(value: Json | undefined): boolean {
  if (isList(value)) return value.some((item) => typeof item === 'object');
  return isGroup(value) && Object.values(value).some(holdsRecords);
}

const factOf = ([name, value]: [string, Json]): Fact => ({
  label: labelOf(name),
  value: formatValue(value, name),
});

/**
 * A run's numbers: the few that head its section, and the rest. Lists of records are left to the
 * run's own tables and plots.
 */
export function findingsOf({ summary, figures, seconds }: RunRecord): {
  highlights: Fact[];
  rest: Fact[];
} {
  const { metrics = {}, iterations, noise, ...others } = summary;
  const leading = presentFields({ ...metrics, iterations, noise });
  const isDrawn = (name: string): boolean => figures.some(({ id }) => id === name);
  const rest = presentFields(others).filter(
    ([name, value]) => !holdsRecords(value) && !(isList(value) && isDrawn(name)),
  );
  const time = { label: 'Time', value: formatDuration(seconds) };
  if (leading.length === 0) return { highlights: [], rest: [...rest.map(factOf), time] };
  return {
    highlights: [...leading.slice(0, MAX_HIGHLIGHTS - 1).map(factOf), time],
    rest: [...leading.slice(MAX_HIGHLIGHTS - 1), ...rest].map(factOf),
  };
}

/** Such as "2026-03-05 14:07 UTC", which means the same to every reader. */
export function formatMoment(moment: Date | string): string {
  const text = typeof moment === 'string' ? moment : moment.toISOString();
  return `${text.slice(0, 16).replace('T', ' ')} UTC`;
}

/** Joins the texts that are given, with a full stop after each. */
export function sentences(...texts: (string | false | undefined)[]): string {
  return texts.flatMap((text) => (text ? text.replace(/(?<![.!?])$/, '.') : [])).join(' ');
}
