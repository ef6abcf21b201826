import { cropPlane, drawPlane, type Plane, type Region } from '../../data/plane';
import { clamp, finiteRange, median } from '../../numeric/statistics';
import { positionAt, sampleAt, type Sampling } from '../../spectra/sampling';
import { normalised, refusePsf, type Psf, type PsfSubject } from '../../psf/kernel';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** How far from the mark the brightest sample is looked for. */
const CLICK_REACH = 5;
/** A typed position may be off by one in its last digit, as `696` is from 696.53. */
const ROUND_NUMBER_REACH = 1;
/** Wide enough that the source hardly moves the median, and narrow enough to follow a gradient. */
const BACKGROUND_REACH = 48;
/** The default reach of the cut, in widths at half height. A spectrometer has long wings. */
const REACH_IN_WIDTHS = { star: 2.5, line: 6 };
/** A source's light is taken to end this many widths at half height from its middle. */
const CLEARANCE_IN_WIDTHS = 1.5;
const FORMS = { star: 'star:X,Y,RADIUS', line: 'line:POSITION,HALFWIDTH' };
/** A fainter source gives a PSF whose wings are mostly noise. */
const MIN_SIGNAL_TO_NOISE = 10;
/** The deviation of normal noise, in median absolute deviations. */
const DEVIATIONS_PER_MAD = 1.4826;
/** The part of a cut beyond this share of its reach is background. */
const RIM_START = 0.85;
/** A second maximum above this share of the peak is another source. */
const NEIGHBOUR_SHARE = 0.1;

function around(plane: Plane, { x, y }: Point, reach: number): Region {
  const [left, top] = [Math.max(0, x - reach), Math.max(0, y - reach)];
  const width = Math.min(plane.width, x + reach + 1) - left;
  return { left, top, width, height: Math.min(plane.height, y + reach + 1) - top };
}

function brightestIn(plane: Plane, region: Region): Point {
  const { data } = cropPlane(plane, region);
  const index = data.indexOf(finiteRange(data).max);
  return {
    x: region.left + (index % region.width),
    y: region.top + Math.floor(index / region.width),
  };
}

const valueAt = (plane: Plane, { x, y }: Point): number => plane.data[y * plane.width + x];

/** Climbs from a point to the summit of its hill. */
function summitFrom(plane: Plane, start: Point): Point {
  let summit = start;
  for (;;) {
    const next = brightestIn(plane, around(plane, summit, 2));
    if (valueAt(plane, next) <= valueAt(plane, summit)) return summit;
    summit = next;
  }
}

/** The centroid and the longer side of the patch about a summit that is above half its height. */
function coreOf(plane: Plane, summit: Point): { centre: Point; width: number } {
  const background = median(cropPlane(plane, around(plane, summit, BACKGROUND_REACH)).data);
  const half = (valueAt(plane, summit) + background) / 2;
  const patch = new Set([summit.y * plane.width + summit.x]);
  const total = { x: 0, y: 0, weight: 0 };
  const columns = new Set<number>();
  const rows = new Set<number>();
  for (const index of patch) {
    const point = { x: index % plane.width, y: Math.floor(index / plane.width) };
    const weight = plane.data[index] - half;
    total.x += weight * point.x;
    total.y += weight * point.y;
    total.weight += weight;
    columns.add(point.x);
    rows.add(point.y);
    if (Math.max(columns.size, rows.size) > 2 * BACKGROUND_REACH) break;
    const { left, top, width, height } = around(plane, point, 1);
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        if (valueAt(plane, { x, y }) > half) patch.add(y * plane.width + x);
      }
    }
  }
  const centre = { x: total.x / total.weight, y: total.y / total.weight };
  return { centre: total.weight > 0 ? centre : summit, width: Math.max(columns.size, rows.size) };
}

function lanczos(offset: number): number {
  if (offset === 0) return 1;
  const phase = Math.PI * offset;
  return (3 * Math.sin(phase) * Math.sin(phase / 3)) / phase ** 2;
}

/** The value between samples, from the six nearest along each axis. */
function valueBetween(plane: Plane, x: number, y: number): number {
  let [total, weights] = [0, 0];
  for (let row = Math.floor(y) - 2; row <= Math.floor(y) + 3; row++) {
    for (let column = Math.floor(x) - 2; column <= Math.floor(x) + 3; column++) {
      const weight = lanczos(x - column) * lanczos(y - row);
      const inside = { x: clamp(column, 0, plane.width - 1), y: clamp(row, 0, plane.height - 1) };
      total += weight * valueAt(plane, inside);
      weights += weight;
    }
  }
  return total / weights;
}

const radiusAt = ({ width, height }: Plane, index: number): number =>
  Math.hypot((index % width) - (width >> 1), Math.floor(index / width) - (height >> 1));

/** How far the nearest other source in a cut lies from its middle; infinite if there is none. */
function neighbourDistance(cut: Plane, coreWidth: number): number {
  const peak = finiteRange(cut.data).max;
  return cut.data.reduce((nearest, value, index) => {
    const radius = radiusAt(cut, index);
    if (value < NEIGHBOUR_SHARE * peak || radius <= coreWidth) return nearest;
    const point = { x: index % cut.width, y: Math.floor(index / cut.width) };
    const isSummit = valueAt(cut, brightestIn(cut, around(cut, point, 2))) === value;
    return isSummit ? Math.min(nearest, radius) : nearest;
  }, Infinity);
}

/** Takes from a line's cut the slope between its two ends, and keeps the level at its middle. */
function levelEnds({ data }: Plane, reach: number): void {
  const count = reach - Math.floor(RIM_START * reach);
  const rise = median(data.slice(-count)) - median(data.slice(0, count));
  const slope = rise / (data.length - count);
  data.forEach((value, index) => (data[index] = value - slope * (index - reach)));
}

/** Cuts out a source, centred to a fraction of a sample so that the result does not shift. */
function cutSource(
  subject: PsfSubject,
  name: 'star' | 'line',
  search: Region,
  givenReach?: number,
): { kernel: Plane; centre: Point; reach: number } {
  const plane = subject.plane();
  const summit = summitFrom(plane, brightestIn(plane, search));
  const { centre, width } = coreOf(plane, summit);
  const roomX = Math.min(centre.x, plane.width - 1 - centre.x);
  const roomY = name === 'line' ? Infinity : Math.min(centre.y, plane.height - 1 - centre.y);
  const room = Math.floor(Math.min(roomX, roomY));
  const reach = Math.ceil(givenReach ?? Math.min(room, REACH_IN_WIDTHS[name] * width + 1));
  const reachY = name === 'line' ? 0 : reach;
  if (reach > room || reach < Math.max(2, givenReach ? 0 : width)) {
    const fault = reach > room || !givenReach ? 'runs off the edge' : 'needs a reach of 2 or more';
    refusePsf(`The PSF cut at the marked ${name} ${fault}; mark another, or change the reach.`);
  }
  const cut = drawPlane({ width: 2 * reach + 1, height: 2 * reachY + 1 }, (x, y) =>
    valueBetween(plane, centre.x + x - reach, centre.y + y - reachY),
  );
  if (name === 'line') levelEnds(cut, reach);
  const rim = cut.data.filter((_, index) => radiusAt(cut, index) > RIM_START * reach);
  const background = median(rim);
  const noise = DEVIATIONS_PER_MAD * median(rim.map((value) => Math.abs(value - background)));
  if (!(valueAt(plane, summit) - background > MIN_SIGNAL_TO_NOISE * noise)) {
    refusePsf(
      `No clear ${name} stands at the PSF's mark; mark a bright one that is on its own, or give a smaller reach, as in ${FORMS[name]}.`,
    );
  }
  const core = cropPlane(plane, around(plane, summit, 2)).data;
  if (noise > 0 && core.filter((value) => value === valueAt(plane, summit)).length > 2) {
    subject.warn(`The marked ${name} has a flat top and may be saturated; mark a fainter one.`);
  }
  // Clipping alone would turn the noise of the wings into a pedestal.
  cut.data.forEach((value, index) => {
    const isLight = value - background > 2 * noise && radiusAt(cut, index) <= reach + 0.5;
    cut.data[index] = isLight ? value - background : 0;
  });
  const neighbour = neighbourDistance(cut, width);
  if (neighbour === Infinity) return { kernel: normalised(cut), centre, reach };
  const clearReach = Math.floor(neighbour - CLEARANCE_IN_WIDTHS * width);
  if (!givenReach && clearReach >= CLEARANCE_IN_WIDTHS * width) {
    subject.warn(
      `The cut around the marked ${name} stops short of another peak, so its wings may be lost.`,
    );
    return cutSource(subject, name, search, clearReach);
  }
  subject.warn(
    `Another peak lies in the cut around the marked ${name}; give a smaller reach, as in ${FORMS[name]}.`,
  );
  return { kernel: normalised(cut), centre, reach };
}

/** The PSF of an image from the star or bead nearest a marked pixel. */
export function measureStar(subject: PsfSubject, mark: Point, radius?: number): Psf {
  const plane = subject.plane();
  const pixel = { x: Math.round(mark.x), y: Math.round(mark.y) };
  if (pixel.x < 0 || pixel.y < 0 || pixel.x >= plane.width || pixel.y >= plane.height) {
    const limits = `column 0 to ${plane.width - 1} and row 0 to ${plane.height - 1}`;
    refusePsf(`The PSF's star at ${mark.x},${mark.y} is outside the image; give ${limits}.`);
  }
  const search = around(plane, pixel, Math.min(CLICK_REACH, Math.ceil(radius ?? Infinity)));
  const { kernel, centre, reach } = cutSource(subject, 'star', search, radius);
  return { kernel, facts: { model: 'star', ...centre, radius: reach } };
}

/** The row, turned over where the strongest feature of a region is a dip. */
function pointingUp(row: Plane, sample: number, search: Region): Plane {
  const background = median(
    cropPlane(row, around(row, { x: sample, y: 0 }, BACKGROUND_REACH)).data,
  );
  const { min, max } = finiteRange(cropPlane(row, search).data);
  const isDip = background - min > max - background;
  return isDip ? { ...row, data: row.data.map((value) => -value) } : row;
}

/** The PSF of a spectrum from the strongest line, in emission or absorption, near a value of its axis. */
export function measureLine(
  subject: PsfSubject,
  sampling: Sampling,
  position: number,
  halfWidth?: number,
): Psf {
  const { positions, step } = sampling;
  const ends = `${+positions[0].toPrecision(6)} to ${+positions[positions.length - 1].toPrecision(6)}`;
  const sample =
    sampleAt(sampling, position) ??
    refusePsf(`The PSF's line at ${position} is off the axis; give a position from ${ends}.`);
  const decimals = String(position).split('.')[1]?.length ?? 0;
  const rounding = Math.floor((ROUND_NUMBER_REACH * 10 ** -decimals) / Math.abs(step));
  const search = around(subject.plane(), { x: sample, y: 0 }, Math.max(CLICK_REACH, rounding));
  const row = pointingUp(subject.plane(), sample, search);
  const { kernel, centre, reach } = cutSource(
    { ...subject, plane: () => row },
    'line',
    search,
    halfWidth,
  );
  const found = positionAt(sampling, centre.x);
  return { kernel, facts: { model: 'line', position: found, halfWidth: reach } };
}
