// The line shape of a spectrum, from a file of x and y columns.
import type { Plane } from '../../data/plane';
import { indexOfGreatest } from '../../numeric/extremes';
import { finiteRange } from '../../numeric/statistics';
import { interpolate, meanStep, risingPoints, type Points } from '../../spectra/interpolate';
import { withoutRounding } from '../../spectra/rounding';
import type { Sampling } from '../../spectra/sampling';
import { drawKernel, refusePsf, type PsfSubject } from '../kernel';
import { BACKGROUND_REMEDY } from './background';

/** A rim between these shares of the peak is a background; above them, it is the shape itself. */
const PEDESTAL = { least: 1e-3, most: 0.25 };
/** Steps that agree this closely are the same, as where a line was cut from the spectrum itself. */
const STEP_TOLERANCE = 0.03;
const MAX_REACH = 1 << 20;

/** A line cut from a spectrum stands on that spectrum's baseline, which is no part of the blur. */
function withoutPedestal({ x, y }: Points, { repairs, warn }: PsfSubject): Points {
  if ((repairs?.background ?? 'auto') !== 'auto') return { x, y };
  const last = y.length - 1;
  const peak = finiteRange(y).max;
  const hasPedestal =
    Math.min(y[0], y[last]) > PEDESTAL.least * peak &&
    Math.max(y[0], y[last]) < PEDESTAL.most * peak;
  if (!hasPedestal) return { x, y };
  const level = +((y[0] + y[last]) / 2).toPrecision(3);
  const found = `stands on a background of about ${level}`;
  warn(`The PSF's line ${found}, which was subtracted; ${BACKGROUND_REMEDY}.`);
  const slope = (y[last] - y[0]) / (x[last] - x[0]);
  return { x, y: y.map((value, i) => Math.max(0, value - y[0] - slope * (x[i] - x[0]))) };
}

function resampledLine(points: Points, origin: number, step: number): Plane {
  const { x } = points;
  const [first, last] = [x[0], x[x.length - 1]];
  const reach = Math.ceil(Math.max(origin - first, last - origin) / Math.abs(step));
  if (reach > MAX_REACH || last - first < Math.abs(step)) {
    const spans = `${+(last - first).toPrecision(3)}, and the data's step is ${+step.toPrecision(3)}`;
    refusePsf(`The PSF's x column spans ${spans}; give both in the same unit.`);
  }
  const slack = 1e-3 * Math.abs(step);
  return drawKernel(reach, 0, (offset) => {
    const position = origin + offset * step;
    return position < first - slack || position > last + slack ? 0 : interpolate(points, position);
  });
}

/** The origin is x = 0 where the x column holds offsets, and otherwise the middle row. */
export function lineFromPoints(points: Points, { step }: Sampling, subject: PsfSubject): Plane {
  const { repairs, warn } = subject;
  const level = typeof repairs?.background === 'number' ? repairs.background : 0;
  const given = { x: withoutRounding(points.x), y: points.y.map((value) => value - level) };
  const rising = risingPoints(given);
  const count = rising.x.length;
  if (count < 2) refusePsf("The PSF's x column does not vary; give x and y, or a plain list.");
  const isOffsets = rising.x[0] < 0 && rising.x[count - 1] > 0;
  const { x, y } = isOffsets ? rising : withoutPedestal(rising, subject);
  const origin = isOffsets ? 0 : given.x[given.x.length >> 1];
  const spacing = meanStep(x);
  const offCentre = x[indexOfGreatest(y)] - origin;
  if (!isOffsets && Math.abs(offCentre) > 1.5 * spacing) {
    const distance = +Math.abs(offCentre).toPrecision(3);
    warn(`The PSF peaks ${distance} from its middle row, so lines will move by that much.`);
  }
  const isOnOurGrid = !isOffsets && Math.abs(spacing / Math.abs(step) - 1) < STEP_TOLERANCE;
  if (!isOnOurGrid) return resampledLine({ x, y }, origin, step);
  const rows = { x: x.map((_, index) => index), y };
  return resampledLine(rows, x.indexOf(origin), Math.sign(step));
}
