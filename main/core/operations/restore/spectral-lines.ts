import type { Plane } from '../../data/plane';
import { estimateNoise } from '../../noise/estimate-noise';
import type { TableFigure } from '../../framework/figure';
import { estimateBaseline, type Baseline } from '../../spectra/baseline';
import { findPeaks, widthAtHalfHeight } from '../../spectra/peaks';
import { positionAt, type Sampling } from '../../spectra/sampling';
import type { Deconvolution, Restoration } from '../../deconvolution/problem';
import type { BoundedDeconvolution } from './workpiece';

const MAX_PEAKS = 50;

/** In axis units. The height is over the baseline, and negative for absorption. */
export type Line = {
  readonly position: number;
  readonly height: number;
  readonly width: number | null;
};

export function baselineOf({ observed, psf, noise }: Deconvolution): Baseline {
  return estimateBaseline(observed.data, widthAtHalfHeight(psf.data), noise);
}

/** The lines alone, pointing upwards. */
function overBaseline(row: Plane, { curve, polarity }: Baseline): Plane {
  return { ...row, data: row.data.map((value, index) => polarity * (value - curve[index])) };
}

/** Solves for the lines alone, so that a method's positivity holds them to the baseline. */
export function solveOverBaseline(
  problem: BoundedDeconvolution,
  baseline: Baseline,
  solve: (problem: BoundedDeconvolution) => Restoration,
): Restoration {
  const { curve, polarity } = baseline;
  const [truth, ...bounds] = [problem.truth, problem.lower, problem.upper].map(
    (row) => row && overBaseline(row, baseline),
  );
  const [lower, upper] = polarity === 1 ? bounds : bounds.reverse();
  const observed = overBaseline(problem.observed, baseline);
  const restoration = solve({ ...problem, observed, truth, lower, upper });
  const data = restoration.estimate.data.map((value, index) => curve[index] + polarity * value);
  return { ...restoration, estimate: { ...restoration.estimate, data } };
}

/** The tallest lines of a row, by rising position. */
export function linesOf(row: Plane, baseline: Baseline, noise: number, sampling: Sampling): Line[] {
  const { data } = overBaseline(row, baseline);
  const peaks = findPeaks(data, Math.max(noise, estimateNoise(row)));
  const tallest = peaks.sort((first, second) => second.height - first.height).slice(0, MAX_PEAKS);
  const lines = tallest.map(({ position, height, width }) => {
    const at = (offset: number): number => positionAt(sampling, position + offset);
    return {
      position: at(0),
      height: baseline.polarity * height,
      width: width === undefined ? null : Math.abs(at(width / 2) - at(-width / 2)),
    };
  });
  return lines.sort((first, second) => first.position - second.position);
}

/** Sets each restored line beside the observed line that it came from. */
export function peakTable(before: Line[], after: Line[], { unit, step }: Sampling): TableFigure {
  const cells = (line?: Line): (number | null)[] =>
    line ? [line.position, line.height, line.width] : [null, null, null];
  const unmatched = new Set(before);
  const pairs: { before?: Line; after?: Line }[] = [];
  for (const line of [...after].sort((a, b) => Math.abs(b.height) - Math.abs(a.height))) {
    const distance = (other: Line): number => Math.abs(other.position - line.position);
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
