import type { Json, JsonObject } from '../framework/operation';
import { formatNumber } from './numbers';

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

const MAX_LISTED = 12;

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
    const listed = value.slice(0, MAX_LISTED).map((item) => formatValue(item));
    const rest = value.length > MAX_LISTED ? [`and ${value.length - MAX_LISTED} more`] : [];
    return [...listed, ...rest].join(value.some(isGroup) ? '; ' : ', ') || 'none';
  }
  const fields = presentFields(value).map(([field, inner]) => {
    const label = labelOf(field).replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
    return `${label} ${formatValue(inner, field)}`;
  });
  return fields.join(', ');
}
