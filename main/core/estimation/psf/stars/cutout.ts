import { cropPlane, drawPlane, mapPlane, type Plane, type Point } from '../../../data/plane';
import { LinearFit } from '../../../numeric/least-squares';
import { clippedMean } from '../../../numeric/robust';
import { annulusOf, forEachSample, type Spot } from '../../../psf/spot';
import { cutAround, LANCZOS_REACH } from '../../../signal/interpolation';
import { around } from '../../../signal/patch';
import type { Source } from './source';

/** The background is taken from a rim beyond the PSF's reach: this share of it, and these pixels. */
const RIM = { share: 0.25, pixels: 2 };
/** Samples of the rim that are further than this many deviations from its level are other sources. */
const CLIP_DEVIATIONS = 3;

/** Below this many deviations the square root gives way to a straight line, which leaves noise be. */
const LINEAR_DEVIATIONS = 10;
/** Another source is masked to this many of its widths, but not within this many of the star's. */
const MASK_WIDTHS = { other: 2, own: 1.5 };

/**
 * Moves the star to the middle of a square. It is the square root of its light that is interpolated:
 * that is wider, so even a star under two pixels wide does not ring.
 */
function centredCut(plane: Plane, star: Source, half: number): Plane {
  const pixel = { x: Math.floor(star.x), y: Math.floor(star.y) };
  const region = around(plane, pixel, half + LANCZOS_REACH);
  const knee = Math.sqrt(LINEAR_DEVIATIONS * star.scatter);
  const roots = cropPlane(plane, region);
  roots.data.forEach((value, at) => {
    const light = value - star.background;
    roots.data[at] = Math.sign(light) * (Math.sqrt(Math.abs(light) + knee ** 2) - knee);
  });
  const centre = { x: star.x - region.left, y: star.y - region.top };
  const cut = cutAround(roots, centre, { x: half, y: half });
  return mapPlane(cut, (root) => root * (Math.abs(root) + 2 * knee));
}

function maskOthers(cut: Plane, star: Source, sources: readonly Source[]): void {
  const half = cut.width >> 1;
  for (const other of sources) {
    const centre = {
      x: Math.round(other.x - star.x) + half,
      y: Math.round(other.y - star.y) + half,
    };
    const radius = MASK_WIDTHS.other * other.major;
    const { left, top, width, height } = around(cut, centre, Math.ceil(radius));
    for (let y = top; y < top + height && other !== star; y++) {
      for (let x = left; x < left + width; x++) {
        const isOwn = Math.hypot(x - half, y - half) < MASK_WIDTHS.own * star.major;
        if (isOwn || Math.hypot(x - centre.x, y - centre.y) > radius) continue;
        cut.data[y * cut.width + x] = NaN;
      }
    }
  }
}

/** The background's rise for each pixel across and down. */
function slopeOf(spot: Omit<Spot, 'noise'>, reach: number, noise: number): Point {
  const { level, deviation } = clippedMean(annulusOf(spot, reach), noise);
  const fit = new LinearFit(3);
  forEachSample(spot, (value, dx, dy) => {
    if (dx * dx + dy * dy < reach ** 2) return;
    if (Math.abs(value - level) > CLIP_DEVIATIONS * deviation) return;
    fit.add(Float64Array.of(1, dx, dy), value - level);
  });
  const [, x, y] = fit.solve(1).unknowns;
  return { x, y };
}

/** Takes the level of the rim off a picture whose star is in its middle. */
export function onZero(plane: Plane, reach: number, noise: number): Spot {
  const centre = { x: plane.width >> 1, y: plane.height >> 1 };
  const rim = annulusOf({ plane, centre }, reach);
  if (rim.length === 0) return { plane, centre, noise };
  const { level, deviation } = clippedMean(rim, noise);
  return { plane: mapPlane(plane, (value) => value - level), centre, noise: deviation };
}

/**
 * A star, centred to a fraction of a pixel, less the sloping background beyond its reach.
 * @param sources Those that are known, to be masked.
 */
export function cutStar(
  plane: Plane,
  star: Source,
  reach: number,
  noise: number,
  sources: readonly Source[] = [],
): Spot {
  const half = Math.ceil((1 + RIM.share) * reach) + RIM.pixels;
  const centre = { x: half, y: half };
  const cut = centredCut(plane, star, half);
  maskOthers(cut, star, sources);
  const slope = slopeOf({ plane: cut, centre }, reach, noise);
  const levelled = drawPlane(
    cut,
    (x, y) => cut.data[y * cut.width + x] - slope.x * (x - half) - slope.y * (y - half),
  );
  return onZero(levelled, reach, noise);
}
