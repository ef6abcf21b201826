import type { Axis } from '../data/dataset';
import type { PixelSize } from '../data/metadata';
import type { DataShape } from '../data/shape';

const SMALLEST_PLAIN = 1e-3;
const LARGEST_PLAIN = 1e7;

/** Rounds to significant digits for reading, but keeps every digit before the point. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const size = Math.abs(value);
  if (size !== 0 && (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function formatDuration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "1 frame", "2 frames". */
export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and 3 more". */
export function listSome(items: readonly string[], most = 8): string {
  const rest = items.length - most;
  return items.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export function axisTitle({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})`.trim() : label;
}

/** A product without the noise of binary fractions: 0.07 × 100 is 7, not 7.000000000000001. */
export const scaledExactly = (value: number, factor: number): number =>
  Number((value * factor).toPrecision(12));

/** "0.65 µm", or "0.1 × 0.25 µm". */
export function describePixelSize({ value, height, unit }: PixelSize): string {
  return `${formatNumber(value)}${height ? ` × ${formatNumber(height)}` : ''} ${unit}`;
}

/** "1024 points", or "35 spectra of 1024 points". */
export function describeSpectra({ width, frameCount }: DataShape): string {
  return `${frameCount > 1 ? `${frameCount} spectra of ` : ''}${formatCount(width, 'point')}`;
}

/** Rising whole numbers, as "2, 5–9". */
export function listRuns(numbers: readonly number[]): string {
  const firsts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const lasts = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return listSome(
    firsts.map((first, at) => (first === lasts[at] ? `${first}` : `${first}–${lasts[at]}`)),
  );
}
