import { InputError } from '../input-error';
import type { NumberParameter, Parameter, Parameters, Settings, Value, Values } from './parameter';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const SWITCH_WORDS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** A plain decimal number, or NaN. Unlike `Number`, it refuses empty text, `0x10` and `Infinity`. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

function describeBounds({ min, max, above }: NumberParameter): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const bounds = [
    above !== undefined && `above ${above}`,
    min !== undefined && `of at least ${min}`,
    max !== undefined && `up to ${max}`,
  ].filter(Boolean);
  return bounds.length > 0 ? ` ${bounds.join(' and ')}` : '';
}

/** What a parameter takes, in words that complete "it must be …". */
export function describeAccepted(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'number': {
      const number = parameter.integer ? 'a whole number' : 'a number';
      return [number + describeBounds(parameter), ...(parameter.keywords ?? [])].join(', or ');
    }
    case 'choice':
      return `one of ${parameter.choices.join(', ')}`;
    case 'switch':
      return 'true or false';
    case 'text':
      return parameter.examples ? `text such as ${parameter.examples.join(' or ')}` : 'text';
  }
}

function readNumber(parameter: NumberParameter, text: string): Value | undefined {
  if (parameter.keywords?.includes(text)) return text;
  const { min = -Infinity, max = Infinity, above = -Infinity, integer } = parameter;
  const number = parseDecimal(text);
  const fits = Number.isFinite(number) && number >= min && number <= max && number > above;
  return fits && (!integer || Number.isInteger(number)) ? number : undefined;
}

function readValue(parameter: Parameter, text: string): Value | undefined {
  switch (parameter.kind) {
    case 'number':
      return readNumber(parameter, text);
    case 'choice':
      return parameter.choices.includes(text) ? text : undefined;
    case 'switch':
      return SWITCH_WORDS.get(text.toLowerCase());
    case 'text':
      return text;
  }
}

/**
 * Checks given values, typed or as text, and fills in the defaults. A value that does not fit is
 * refused, never adjusted.
 * @param owner Whose parameters these are, for messages.
 */
export function resolveSettings<P extends Parameters>(
  parameters: P,
  given: Values,
  owner: string,
): Settings<P> {
  const names = Object.keys(parameters);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const known = names.length > 0 ? `it has ${names.join(', ')}` : 'it has none';
    throw new InputError(`${owner} has no parameter "${stray}"; ${known}.`, stray);
  }
  const settings: Record<string, Value> = {};
  for (const [name, parameter] of Object.entries(parameters)) {
    const value = given[name] ?? parameter.default;
    if (value === undefined) continue;
    const checked = readValue(parameter, String(value));
    if (checked === undefined) {
      throw new InputError(`${name} must be ${describeAccepted(parameter)}, not "${value}".`, name);
    }
    settings[name] = checked;
  }
  return settings as Settings<P>;
}

export function pickValues(values: Values, isKept: (name: string) => boolean): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => isKept(name)));
}
