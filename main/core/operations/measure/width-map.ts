// How the width of the stars changes over the frame.
import { drawPlane, type Size } from '../../data/plane';
import { formatNumber, stepToFit } from '../../display';
import type { StarShape } from '../../estimation/psf/stars/moffat-fit';
import { widthsByZone } from '../../estimation/psf/stars/zones';
import type { Figure } from '../../framework/figure';
import { LinearFit } from '../../numeric/least-squares';
import { clamp, dot, finiteRange } from '../../numeric/statistics';

/** A tilt takes three terms, and field curvature three more. */
const TERMS = { plane: 3, quadratic: 6 };
const STARS_PER_TERM = 2;
/** The width of a brighter point is no surer, since points differ among themselves. */
const AMPLE_SIGNAL_TO_NOISE = 100;
const MAP_SIDE = 96;
const ZONE_ROWS = ['Top', 'Middle', 'Bottom'];

function surfaceFigure(stars: readonly StarShape[], frame: Size, count: number): Figure {
  const termsAt = (column: number, row: number): Float64Array => {
    const [x, y] = [column / frame.width - 0.5, row / frame.height - 0.5];
    return Float64Array.of(1, x, y, x * x, x * y, y * y).subarray(0, count);
  };
  const fit = new LinearFit(count);
  for (const { x, y, fwhm, signalToNoise } of stars) {
    fit.add(termsAt(x, y), fwhm, Math.min(1, signalToNoise / AMPLE_SIGNAL_TO_NOISE) ** 2);
  }
  const { unknowns } = fit.solve(1e-6);
  const { min, max } = finiteRange(stars.map(({ fwhm }) => fwhm));
  const step = stepToFit(frame, MAP_SIDE);
  const size = { width: Math.ceil(frame.width / step), height: Math.ceil(frame.height / step) };
  const surface = count === TERMS.plane ? 'A plane' : 'A quadratic surface';
  const plane = drawPlane(size, (x, y) =>
    clamp(dot(unknowns, termsAt((x + 0.5) * step, (y + 0.5) * step)), min, max),
  );
  const range = Object.values(finiteRange(plane.data)).map((fwhm) => formatNumber(fwhm, 3));
  return {
    kind: 'picture',
    id: 'width-map',
    title: `FWHM, ${range.join(' to ')} px`,
    caption: `${surface} over the field, through the widths of ${stars.length} points`,
    plane,
    scale: 'linear',
  };
}

function zoneFigure(zones: readonly number[][]): Figure {
  return {
    kind: 'table',
    id: 'width-zones',
    title: 'FWHM by zone',
    caption: 'The median in each ninth of the frame, in pixels',
    columns: ['Zone', 'Left', 'Centre', 'Right'],
    rows: zones.map((row, index) => [ZONE_ROWS[index], ...row.map((fwhm) => fwhm || null)]),
  };
}

/** Nothing, where the stars are too few to show a change. */
export function widthFigures(stars: readonly StarShape[], frame: Size): Figure[] {
  const count = [TERMS.quadratic, TERMS.plane].find(
    (terms) => stars.length >= STARS_PER_TERM * terms,
  );
  const zones = widthsByZone(stars, frame);
  return [
    ...(count ? [surfaceFigure(stars, frame, count)] : []),
    ...(zones.flat().filter(Number.isFinite).length > 1 ? [zoneFigure(zones)] : []),
  ];
}
