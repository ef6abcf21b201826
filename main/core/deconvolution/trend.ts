import { drawPlane, type Plane } from '../data/plane';
import { remembering } from '../data/remembered';
import { centredOnMean, dot } from '../numeric/statistics';
import { momentsOf } from '../psf/kernel';
import type { Deconvolution, Restoration } from './problem';

/** The trend is fitted on a lattice of at most this many points a side. */
const LATTICE = 64;
/** A plane that explains less of the variance than this is left to the solver. */
const MIN_EXPLAINED = 0.9;

interface Slope {
  readonly across: number;
  readonly down: number;
}

/** The slope of the plane of best fit, where that plane is nearly all of the data. */
function dominantSlope({ width, height, data }: Plane): Slope | undefined {
  const [xs, ys, values]: number[][] = [[], [], []];
  for (let y = 0; y < height; y += Math.ceil(height / LATTICE)) {
    for (let x = 0; x < width; x += Math.ceil(width / LATTICE)) {
      xs.push(x);
      ys.push(y);
      values.push(data[y * width + x]);
    }
  }
  const [x, y, value] = [xs, ys, values].map(centredOnMean);
  const across = dot(x, value) / dot(x, x) || 0;
  const down = dot(y, value) / dot(y, y) || 0;
  const explained = across * dot(x, value) + down * dot(y, value);
  return explained > MIN_EXPLAINED * dot(value, value) ? { across, down } : undefined;
}

const slopeOf = remembering(dominantSlope);

/**
 * A smoothness prior flattens an unknown surround, which bends a steep gradient of illumination at
 * the frame's edges. A blur only shifts a plane, so such a gradient is taken off and put back exactly.
 * @param least The solver's lower bound, which must hold for the whole too.
 */
export function overTrend(
  problem: Deconvolution,
  solve: (problem: Deconvolution) => Restoration,
  least = -Infinity,
): Restoration {
  const { observed, psf, truth, boundary } = problem;
  const slope = boundary === 'unknown' ? slopeOf(observed) : undefined;
  if (!slope) return solve(problem);
  const { across, down } = slope;
  const centroid = momentsOf(psf);
  const lag = across * centroid.x + down * centroid.y;
  // Measured from the highest corner, so that what remains is not made negative.
  const top =
    Math.max(0, across * (observed.width - 1)) + Math.max(0, down * (observed.height - 1));
  const tilted = (plane: Plane, sign: number, offset: number): Plane =>
    drawPlane(
      plane,
      (x, y) => plane.data[y * plane.width + x] + sign * (across * x + down * y - top + offset),
    );
  const restoration = solve({
    ...problem,
    observed: tilted(observed, -1, 0),
    pilot: problem.pilot ?? observed,
    floor: problem.floor && tilted(problem.floor, -1, lag),
    start: undefined,
    truth: truth && tilted(truth, -1, lag),
  });
  const estimate = tilted(restoration.estimate, 1, lag);
  estimate.data.forEach((value, i) => (estimate.data[i] = Math.max(value, least)));
  return { ...restoration, estimate };
}
