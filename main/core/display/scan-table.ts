import type { TableFigure } from '../framework/figure';
import type { Json, Summary } from '../framework/operation';
import { formatDuration } from './numbers';

export type ReconstructedScan = {
  readonly name: string;
  /** Of `superres`. */
  readonly summary: Summary;
  readonly warnings: readonly string[];
};

type Cell = string | number | null;

const rounded = (value: Json | undefined, decimals: number): Cell =>
  typeof value === 'number' ? Number(value.toFixed(decimals)) : null;

const COLUMNS: Record<string, (scan: ReconstructedScan) => Cell> = {
  Scan: ({ name }) => name,
  Plan: ({ summary: { plan, factor } }) => (typeof plan === 'string' ? plan : `factor ${factor}`),
  Frames: ({ summary }) => rounded(summary.frames, 0),
  Time: ({ summary: { scanDuration } }) =>
    typeof scanDuration === 'number' ? formatDuration(scanDuration) : null,
  'Forecast (×)': ({ summary }) => rounded(summary.forecastGain, 1),
  'Measured (×)': ({ summary }) => rounded(summary.measuredGain, 1),
  'PSNR (dB)': ({ summary }) => rounded(summary.metrics?.psnr, 1),
  SSIM: ({ summary }) => rounded(summary.metrics?.ssim, 3),
  Warnings: ({ warnings }) => warnings.length,
};

/** Scans side by side: what each cost, and what it delivered. Columns that add nothing are left out. */
export function scanTable(scans: readonly ReconstructedScan[]): TableFigure {
  const arePlansNamed = scans.every(({ name, summary }) => name.includes(`${summary.plan}`));
  const columns = Object.entries(COLUMNS)
    .filter(([title]) => title !== 'Plan' || !arePlansNamed)
    .filter(([, cellOf]) => scans.some((scan) => cellOf(scan) !== null));
  const isMixed = new Set(scans.map(({ summary }) => summary.factor)).size > 1;
  const caution = isMixed
    ? ' Each is scored on its own grid, which favours the smaller factor.'
    : '';
  return {
    kind: 'table',
    id: 'scans',
    title: 'Scans compared',
    caption: `Forecast and Measured say how many times finer than the sensor a scan resolves; Measured is between two halves of its frames, so the whole may resolve more.${caution}`,
    columns: columns.map(([title]) => title),
    rows: scans.map((scan) => columns.map(([, cellOf]) => cellOf(scan))),
  };
}
