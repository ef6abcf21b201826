import type { Json, JsonObject } from '../../main/core/operation/operation';

function formatValue(value: Json | undefined): string {
  if (typeof value === 'number' && !Number.isInteger(value)) return `${+value.toPrecision(5)}`;
  if (typeof value !== 'object' || value === null) return String(value ?? '-');
  if (Array.isArray(value)) return value.map(formatValue).join(', ');
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return fields.map(([name, field]) => `${name} ${formatValue(field)}`).join(', ');
}

/** A summary as aligned lines of names and values. */
export function formatSummary(summary: JsonObject): string {
  const fields = Object.entries(summary).filter(([, value]) => value !== undefined);
  const width = Math.max(...fields.map(([name]) => name.length));
  return fields.map(([name, value]) => `${name.padEnd(width)}  ${formatValue(value)}`).join('\n');
}
