import { formatDuration, formatNumber } from '../../core/display';
import type { Json, JsonObject } from '../../core/operation/operation';
import type { RunRecord } from '../../core/operation/recipe';
import type { Fact } from '../model';

/** The summary's fields whose names do not read well by themselves. */
const KNOWN: ReadonlyMap<string, { label: string; unit?: string }> = new Map([
  ['psnr', { label: 'PSNR', unit: 'dB' }],
  ['ssim', { label: 'SSIM' }],
  ['psf', { label: 'PSF' }],
  ['fwhm', { label: 'FWHM' }],
  ['noise', { label: 'Noise σ' }],
  ['stopReason', { label: 'Stopped by' }],
  ['angle', { label: 'Angle', unit: '°' }],
  ['seconds', { label: 'Time', unit: 's' }],
]);

const MOST_LISTED = 12;
const MOST_HIGHLIGHTS = 6;

export const unitOf = (name: string): string | undefined => KNOWN.get(name)?.unit;

/** `relativeError` reads "Relative error". */
export function labelOf(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return KNOWN.get(name)?.label ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function withUnit(text: string, unit?: string): string {
  if (!unit) return text;
  return unit === '°' ? text + unit : `${text} ${unit}`;
}

export const isList = (value: Json | undefined): value is readonly Json[] => Array.isArray(value);

export function isGroup(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !isList(value);
}

export function presentFields(group: JsonObject): [string, Json][] {
  return Object.entries(group).flatMap(([name, value]): [string, Json][] =>
    value === undefined || value === null ? [] : [[name, value]],
  );
}

export function formatValue(value: Json | undefined, name = ''): string {
  if (value === undefined || value === null) return '–';
  if (typeof value === 'number') return withUnit(formatNumber(value), unitOf(name));
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return value;
  if (isList(value)) {
    const listed = value.slice(0, MOST_LISTED).map((item) => formatValue(item));
    const rest = value.length > MOST_LISTED ? [`and ${value.length - MOST_LISTED} more`] : [];
    return [...listed, ...rest].join(value.some(isGroup) ? '; ' : ', ') || 'none';
  }
  const fields = presentFields(value).map(([field, inner]) => {
    const label = labelOf(field).replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
    return `${label} ${formatValue(inner, field)}`;
  });
  return fields.join(', ');
}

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
    highlights: [...leading.slice(0, MOST_HIGHLIGHTS - 1).map(factOf), time],
    rest: [...leading.slice(MOST_HIGHLIGHTS - 1), ...rest].map(factOf),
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
