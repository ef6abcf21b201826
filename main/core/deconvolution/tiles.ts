import { createPlane, type Plane, type Region } from '../data/plane';
import { PATCH_PERIOD } from '../kernels/patch-denoiser';
import { clamp } from '../numeric/statistics';
import { partOf, type Context } from '../framework/context';
import type { Method } from '../framework/operation';
import type { Value, Values } from '../framework/parameter';
import type { Deconvolution, Restoration, Step } from './problem';
import { busiestPart, cropProblem, SAMPLE_SIDE } from './sample';

/** Frames up to about this many samples a side are solved whole, and larger ones in such tiles. */
const TILE_SIDE = 2300;
/** Each tile is solved this far, plus four times the PSF's size, past the part that is used. */
const EXTRA_MARGIN = 16;
/** Neighbours fade into each other over twice this many samples. */
const HALF_FADE = 16;

/** A tile's extent along one axis, and the share that it gives to each sample of that extent. */
interface Span {
  readonly start: number;
  readonly shares: Float32Array;
}

function spansOf(length: number, psfLength: number, side: number): Span[] {
  const reach = 4 * psfLength + EXTRA_MARGIN + HALF_FADE;
  const count = Math.ceil(length / Math.max(side - 2 * reach, 4 * reach));
  const past = (index: number, cut: number): number =>
    clamp(0.5 + (index + 0.5 - cut) / (2 * HALF_FADE), 0, 1);
  return Array.from({ length: count }, (_, i) => {
    const from = i === 0 ? -Infinity : Math.round((i * length) / count);
    const to = i === count - 1 ? Infinity : Math.round(((i + 1) * length) / count);
    const start = PATCH_PERIOD * Math.floor(Math.max(0, from - reach) / PATCH_PERIOD);
    const extent = Math.min(length, to + reach) - start;
    const shareAt = (_: unknown, at: number): number =>
      past(start + at, from) - past(start + at, to);
    return { start, shares: Float32Array.from({ length: extent }, shareAt) };
  });
}

interface Tile {
  readonly across: Span;
  readonly down: Span;
}

function regionOf({ across, down }: Tile): Region {
  return {
    left: across.start,
    top: down.start,
    width: across.shares.length,
    height: down.shares.length,
  };
}

function addTile(whole: Plane, part: Plane, { across, down }: Tile): void {
  for (let y = 0; y < part.height; y++) {
    const row = (down.start + y) * whole.width + across.start;
    for (let x = 0; x < part.width; x++) {
      whole.data[row + x] += down.shares[y] * across.shares[x] * part.data[y * part.width + x];
    }
  }
}

/** The values with every automatic choice fixed as one run made it. */
function fixChoices(values: Values, { chosen, iterations }: Restoration): Values {
  const fixed: Record<string, Value> = { ...values };
  for (const [name, made] of Object.entries({ iterations, ...chosen })) {
    if (name in values && (typeof made === 'number' || typeof made === 'string'))
      fixed[name] = made;
  }
  return fixed;
}

/** Pools the tiles' root mean squares, step by step. */
function poolSteps(tiles: readonly (readonly Step[])[]): Step[] {
  const pool = (values: number[]): number => Math.hypot(...values) / Math.sqrt(values.length);
  return tiles[0].map(({ iteration, error }, index) => {
    const steps = tiles.map((tile) => tile[Math.min(index, tile.length - 1)]);
    return {
      iteration,
      residual: pool(steps.map((step) => step.residual)),
      error: error === undefined ? undefined : pool(steps.map((step) => step.error ?? 0)),
    };
  });
}

/**
 * Solves a large frame in overlapping tiles, so that working memory does not grow with it. The
 * automatic choices are made once, on the busiest part. Only the unknown boundary holds for a tile as
 * it does for the frame, so with the others the frame is solved whole.
 */
export function solveInTiles<P extends Deconvolution>(
  method: Method<P, Restoration>,
  problem: P,
  values: Values,
  context: Context,
  side = TILE_SIDE,
): Restoration {
  const { observed, psf, boundary } = problem;
  const isWhole = observed.data.length <= side * side || boundary !== 'unknown';
  if (isWhole) return method.run(problem, values, context);
  const tiles = spansOf(observed.height, psf.height, side).flatMap((down) =>
    spansOf(observed.width, psf.width, side).map((across) => ({ across, down })),
  );
  const representative = busiestPart(problem, SAMPLE_SIDE);
  const hasChoices = Object.keys(method.parameters).some(
    (name) => typeof values[name] === 'string',
  );
  const trial = hasChoices
    ? method.run(representative, values, partOf(context, 0, 0.01))
    : undefined;
  const fixed = trial ? fixChoices(values, trial) : values;
  const estimate = createPlane(observed);
  const records = tiles.map((tile, index) => {
    const part = { ...cropProblem(problem, regionOf(tile)), representative };
    const share = partOf(context, index / tiles.length, (index + 1) / tiles.length);
    const { estimate: piece, ...record } = method.run(part, fixed, share);
    addTile(estimate, piece, tile);
    return record;
  });
  const steps = records[0].steps && poolSteps(records.map((record) => record.steps ?? []));
  return { ...records[0], ...trial, estimate, steps };
}
