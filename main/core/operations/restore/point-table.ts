import { wholeRegion } from '../../data/region';
import type { MeasuredPoint } from '../../deconvolution/problem';
import type { Outcome } from '../../framework/operation';
import type { Workpiece } from './workpiece';

const CAPTION =
  'Fitted to the data through the PSF, with one standard error. A width is given where the source is wider than a point. In colour, the flux is the mean of the channels.';

/** The points inside the restored part, brightest first, in pixels of the whole picture. */
export function describePoints(
  { problems, region, solved }: Workpiece,
  found: readonly MeasuredPoint[] = [],
): Pick<Outcome, 'summary' | 'figures'> {
  const { left, top, width, height } = region ?? wholeRegion(problems[0].observed);
  const isWithin = (place: number, length: number): boolean =>
    place >= -0.5 && place < length - 0.5;
  const points = found
    .map((point) => ({
      ...point,
      x: point.x + (solved?.left ?? 0),
      y: point.y + (solved?.top ?? 0),
    }))
    .filter(({ x, y }) => isWithin(x - left, width) && isWithin(y - top, height))
    .sort((a, b) => b.flux - a.flux);
  if (points.length === 0) return { summary: {}, figures: [] };
  const rows = points.map((point) => [
    { value: point.x, error: point.xError },
    { value: point.y, error: point.yError },
    { value: point.flux, error: point.fluxError },
    point.width || null,
  ]);
  const columns = ['x (px)', 'y (px)', 'Flux', 'Own FWHM (px)'];
  const marks = points.map(({ x, y }) => ({ x, y }));
  return {
    summary: { points },
    figures: [
      { kind: 'table', id: 'points', title: 'Points', caption: CAPTION, columns, rows, marks },
    ],
  };
}
