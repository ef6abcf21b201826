import { formatNumber, linearTicks, logTicks } from '../../core/display';
import type { Range } from '../../core/numeric/statistics';

export interface Tick {
  readonly value: number;
  readonly text: string;
}

export interface Scale {
  readonly ticks: readonly Tick[];
  /** From 0 at the low end of the axis to 1 at the high end. */
  share(value: number): number;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** A range narrower than this share of its values is rounding error, and is drawn as flat. */
const FLAT = 1e-10;

const digitPlace = (value: number): number => Math.floor(Math.log10(Math.abs(value)) + 1e-4);

/** Gives each tick just enough digits to tell it from the next. */
function labelled(values: readonly number[]): Tick[] {
  if (values.length < 2) return values.map((value) => ({ value, text: formatNumber(value) }));
  const first = digitPlace(Math.max(...values.map(Math.abs)));
  const last = digitPlace(values[1] - values[0]);
  const textOf = (value: number): string =>
    first >= 6 || first < -3
      ? value.toExponential(Math.max(first - last, 0)).replace('e+', 'e')
      : value.toFixed(Math.max(-last, 0));
  return values.map((value) => ({
    value,
    text: value === 0 ? '0' : textOf(value).replaceAll('-', '−'),
  }));
}

/** About `count` ticks at round values; at whole ones only, if `whole`. */
export function linearScale(range: Range, count: number, whole = false): Scale {
  const magnitude = Math.max(Math.abs(range.min), Math.abs(range.max));
  const margin = range.max - range.min > FLAT * magnitude ? 0 : magnitude / 10 || 1;
  const [min, max] = [range.min - margin, range.max + margin];
  const values = linearTicks(min, max, count).filter((value) => !whole || Number.isInteger(value));
  return { ticks: labelled(values), share: (value) => (value - min) / (max - min) };
}

function powerText(value: number): string {
  const exponent = digitPlace(value);
  if (exponent >= -2 && exponent <= 3) return `${value}`;
  const digits = [...`${Math.abs(exponent)}`].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits.join('')}`;
}

/** For positive values. */
export function logScale({ min, max }: Range, count: number): Scale {
  if (max < 1.01 * min) return linearScale({ min, max }, count);
  const values = logTicks(min, max, Math.max(count, 5));
  const arePowers = values.every((value) => /^1e/.test(value.toExponential()));
  return {
    ticks: arePowers
      ? values.map((value) => ({ value, text: powerText(value) }))
      : labelled(values),
    share: (value) => Math.log(value / min) / Math.log(max / min),
  };
}
