import type { Plane } from '../../data/plane';
import { varianceAt } from '../../deconvolution/model/variance';
import { withArena } from '../../kernels/arena';
import { rescale } from '../../kernels/pointwise';
import { dot, median } from '../../numeric/statistics';
import { reflectIndex } from '../../signal/boundary';
import { isGreatestAround, valueAt } from '../../signal/patch';
import type { Layers } from './layers';
import { neighbourSearch } from './neighbours';
import type { Profile } from './profile';
import type { Source } from './source';

/** In deviations of the matched filter's noise. Noise alone passes about once in five megapixels. */
const THRESHOLD = 5;
/** A peak must be this many times the median response around it, as in a constant-false-alarm detector. */
const OVER_CLUTTER = 6;
/** Beside a known source it must also exceed this many times what the PSF's error could leave. */
const OVER_PSF_ERROR = 2;
/** On an edge or a line the response stays higher than a point's, by more than this share of the peak. */
const RIDGE_EXCESS = 0.35;
/** The share of a summit that a brighter one may account for. */
const MAX_ECHO = 0.7;
/** The clutter is sampled on rings of these radii, in deviations of the PSF. */
const CLUTTER_RINGS = [5, 7, 9];
const CLUTTER_ANGLES = 16;
/** Roundness is judged at this radius, along this many lines through the peak. */
const RIDGE_RADIUS = 2.8;
const RIDGE_LINES = 8;

type Offset = readonly [dx: number, dy: number];

function ringOf(radius: number, count: number, turns = 1): Offset[] {
  return Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * turns * k) / count;
    return [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
  });
}

function mirroredAt({ width, height, data }: Plane, x: number, y: number): number {
  return data[reflectIndex(y, height) * width + reflectIndex(x, width)];
}

/** How a point's own matched response falls at an offset. */
function autocorrelation({ width, height, data }: Plane, [dx, dy]: Offset): number {
  let total = 0;
  for (let y = Math.max(0, -dy); y < Math.min(height, height - dy); y++) {
    for (let x = Math.max(0, -dx); x < Math.min(width, width - dx); x++) {
      total += data[y * width + x] * data[(y + dy) * width + x + dx];
    }
  }
  return total / dot(data, data);
}

/** Gives a test that a summit is round, and stands out from the structure around it. */
function isolationTest({ profile }: Layers, matched: Plane): (x: number, y: number) => boolean {
  const { sigma, psf } = profile;
  const lines = ringOf(Math.max(RIDGE_RADIUS * sigma, 2), RIDGE_LINES, 0.5);
  const limits = lines.map((offset) => autocorrelation(psf, offset) + RIDGE_EXCESS);
  const around = CLUTTER_RINGS.flatMap((radius) => ringOf(radius * sigma, CLUTTER_ANGLES));
  return (x, y) => {
    const peak = mirroredAt(matched, x, y);
    const at = (dx: number, dy: number): number => mirroredAt(matched, x + dx, y + dy);
    const isRidge = lines.some(
      ([dx, dy], k) => Math.min(at(dx, dy), at(-dx, -dy)) > limits[k] * peak,
    );
    return !isRidge && peak > OVER_CLUTTER * median(around.map(([dx, dy]) => Math.abs(at(dx, dy))));
  };
}

/** A long or ringed PSF gives a bright point several summits. The lesser ones wait for the next round. */
function withoutEchoes(found: readonly Source[], { psf, reach }: Profile): Source[] {
  const near = neighbourSearch(found, reach);
  const isEcho = (point: Source, of: Source): boolean =>
    of.flux > point.flux &&
    of.flux * autocorrelation(psf, [of.x - point.x, of.y - point.y]) > MAX_ECHO * point.flux;
  return found.filter((point) => !near(point).some((other) => isEcho(point, other)));
}

/** The columns of the summits in a row that stand clear of the noise, above the `doubt` there. */
function summitsIn(
  y: number,
  matched: Plane,
  doubt: Plane,
  layers: Layers,
  sharpness: number,
): number[] {
  const { background, light, variance } = layers;
  const { width, data } = matched;
  const columns: number[] = [];
  for (let x = 0, i = y * width; x < width; x++, i++) {
    const excess = data[i] - doubt.data[i];
    if (excess <= 0) continue;
    // The point's own photons count as noise, which keeps a chance cluster of a few from passing.
    const noise = sharpness * varianceAt(variance, background.data[i] + light.data[i] + data[i]);
    if (excess * excess >= THRESHOLD ** 2 * noise && isGreatestAround(matched, x, y))
      columns.push(x);
  }
  return columns;
}

/**
 * The points that a matched filter finds in the residual, above the noise, the clutter around them,
 * and what an error of the PSF could leave beside a known source.
 * @param psfError A share of a source's peak.
 */
export function detectPoints(layers: Layers, psfError: number): Source[] {
  const { data: psf } = layers.problem.psf;
  const sharpness = dot(psf, psf);
  return withArena((arena) => {
    const matched = layers.matched(layers.residual, arena);
    const doubt = layers.halo(arena);
    rescale(doubt.data, OVER_PSF_ERROR * psfError);
    const isIsolated = isolationTest(layers, matched);
    const found: Source[] = [];
    for (let y = 0; y < matched.height; y++) {
      for (const x of summitsIn(y, matched, doubt, layers, sharpness)) {
        const flux = valueAt(matched, { x, y }) / sharpness;
        if (isIsolated(x, y)) found.push({ x, y, flux, spread: 0 });
      }
    }
    return withoutEchoes(found, layers.profile);
  });
}
