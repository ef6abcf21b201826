import type { Plane } from '../../../data/plane';
import { ByPosition } from '../../../estimation/lines/by-position';
import { seenWidth } from '../../../estimation/lines/component';
import { groundOf } from '../../../estimation/lines/continuum';
import type { LineFit } from '../../../estimation/lines/fit-lines';
import type { TableFigure } from '../../../framework/figure';
import { estimateNoise } from '../../../noise/estimate-noise';
import { leastBy } from '../../../numeric/extremes';
import { findPeaks, type Peak as Summit } from '../../../spectra/peaks';
import { positionAt, type Sampling } from '../../../spectra/sampling';

const MAX_PEAKS = 50;
/** A peak is a line's if it lies within this share of the line's width in the data. */
const REACH = 0.4;

/** In axis units. The height is over the baseline, and negative for absorption. */
export type Peak = {
  readonly position: number;
  readonly height: number;
  readonly width: number | null;
};

/** The summits of one sign that fitted lines account for, which leaves out noise and ringing. */
function summitsOf(values: Float64Array, sign: number, fit: LineFit, noise: number): Summit[] {
  const { instrument } = fit;
  const lines = fit.lines.filter(({ area }) => sign * area > 0);
  if (lines.length === 0) return [];
  const summits = new ByPosition<Summit>();
  for (const summit of findPeaks(
    values.map((value) => sign * value),
    noise,
  ))
    summits.add(summit);
  return lines.flatMap((line) => {
    const reach = REACH * seenWidth(line, instrument) + Math.abs(instrument.lag) + 0.5;
    const distance = ({ position }: Summit): number => Math.abs(position - line.position);
    const nearest = leastBy(summits.within(line.position, reach), distance);
    if (!nearest) return [];
    summits.remove(nearest);
    return [{ ...nearest, height: sign * nearest.height }];
  });
}

/** The tallest peaks and dips of each row, by rising position. */
export function peaksOf(
  rows: readonly Plane[],
  fit: LineFit,
  noise: number,
  sampling: Sampling,
): Peak[][] {
  const ground = groundOf(fit);
  return rows.map((row) => {
    const values = ground.map((level, i) => row.data[i] - level);
    const least = Math.max(noise, estimateNoise(row));
    const summits = [1, -1].flatMap((sign) => summitsOf(values, sign, fit, least));
    summits.sort((first, second) => Math.abs(second.height) - Math.abs(first.height));
    const peaks = summits.slice(0, MAX_PEAKS).map(({ position, height, width }) => {
      const at = (offset: number): number => positionAt(sampling, position + offset);
      return {
        position: at(0),
        height,
        width: width === undefined ? null : Math.abs(at(width / 2) - at(-width / 2)),
      };
    });
    return peaks.sort((first, second) => first.position - second.position);
  });
}

/** Sets each restored peak beside the observed peak that it came from. */
export function peakTable(before: Peak[], after: Peak[], { unit, step }: Sampling): TableFigure {
  const cells = (line?: Peak): (number | null)[] =>
    line ? [line.position, line.height, line.width] : [null, null, null];
  const unmatched = new Set(before);
  const pairs: { before?: Peak; after?: Peak }[] = [];
  for (const line of [...after].sort((a, b) => Math.abs(b.height) - Math.abs(a.height))) {
    const distance = (other: Peak): number => Math.abs(other.position - line.position);
    const [source] = [...unmatched]
      .filter((other) => distance(other) <= Math.max((other.width ?? 0) / 2, 2 * Math.abs(step)))
      .sort((first, second) => distance(first) - distance(second));
    unmatched.delete(source);
    pairs.push({ before: source, after: line });
  }
  pairs.push(...[...unmatched].map((line) => ({ before: line })));
  const placeOf = (pair: (typeof pairs)[number]): number =>
    (pair.after ?? pair.before)?.position ?? 0;
  pairs.sort((first, second) => placeOf(first) - placeOf(second));
  const suffix = unit ? ` (${unit})` : '';
  return {
    kind: 'table',
    id: 'peaks',
    title: 'Peaks',
    caption: 'Heights are over the baseline, and widths are at half height',
    columns: ['before', 'after'].flatMap((when) => [
      `Position ${when}${suffix}`,
      `Height ${when}`,
      `Width ${when}${suffix}`,
    ]),
    rows: pairs.map((pair) => [...cells(pair.before), ...cells(pair.after)]),
  };
}
