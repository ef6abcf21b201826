import type { Json, JsonObject, OperationInfo, Summary } from '../framework/operation';
import type { RunRecord } from '../framework/recipe';
import { formatDuration } from './numbers';
import { describePsf, type Ruler } from './psf-words';
import { formatValue, isGroup, isList, labelOf, presentFields, quantityOf } from './quantities';

export type Findings = Pick<RunRecord, 'summary' | 'figures' | 'warnings' | 'seconds'>;

export interface Finding {
  /** That of the summary's field. */
  readonly name: string;
  readonly label: string;
  readonly value: string;
}

/** Those of what the viewer shows as "before". */
export function scoresBefore({ metricsFrame, metricsBefore }: Summary): JsonObject {
  return [metricsFrame, metricsBefore].find(isGroup) ?? {};
}

function holdsRecords(value: Json | undefined): boolean {
  if (isList(value)) return value.some((item) => typeof item === 'object');
  return isGroup(value) && Object.values(value).some(holdsRecords);
}

/**
 * A run's numbers in words: the few that a user would ask for, and the rest. What the run's own
 * tables and plots show is left to them.
 * @param ruler For a spectrum, so that the PSF's width is in the unit of its axis.
 * @param operation Gives the label of a method that the run chose for itself.
 */
export function findingsOf(
  { summary, figures, seconds }: Findings,
  ruler?: Ruler,
  operation?: OperationInfo,
): { lead: Finding[]; rest: Finding[] } {
  const { metrics = {}, metricsBefore, metricsFrame, ...others } = summary;
  const earlier = scoresBefore(summary);
  // Where frames were combined, "before" is one of them, and their plain mean is a rival.
  const ofMean = metricsFrame ? { metricsOfMean: metricsBefore } : {};
  const isToldElsewhere = ([name, value]: [string, Json]): boolean =>
    quantityOf(name)?.silent ||
    holdsRecords(value) ||
    (name !== 'psf' && figures.some(({ id }) => id === name));
  const wordsFor = (name: string, value: Json): string => {
    if (name === 'psf' && isGroup(value)) return describePsf(value, ruler);
    const chosen = name === 'method' && operation?.methods.find((one) => one.name === value);
    if (chosen) return chosen.label;
    return (name in earlier ? `${formatValue(earlier[name])} → ` : '') + formatValue(value, name);
  };
  const fields = [
    ...presentFields(metrics),
    ...presentFields({ ...others, ...ofMean }).filter((field) => !isToldElsewhere(field)),
  ];
  const all = fields.map(([name, value]) => ({
    name,
    label: labelOf(name),
    value: wordsFor(name, value),
  }));
  const leads = ({ name }: Finding): boolean => quantityOf(name)?.lead ?? false;
  const time = { name: 'seconds', label: 'Time', value: formatDuration(seconds) };
  return { lead: all.filter(leads), rest: [...all.filter((finding) => !leads(finding)), time] };
}
