import { createPlane } from '../data/plane';
import { PATCH_PERIOD } from '../kernels/patch-denoiser';
import { nthPart, partOf, type Context } from '../framework/context';
import type { Value, Values } from '../framework/parameter';
import { clamp } from '../numeric/statistics';
import { addTileTo, blendedTiles, type BlendedTile } from '../signal/tiling';
import type { Deconvolution, MeasuredPoint, Restoration, RestoreMethod } from './problem';
import { busiestParts, cropProblem, SAMPLE_SIDE } from './sample';
import { mergeSteps } from './step-log';

/** Frames up to about this many samples a side are solved whole, and larger ones in such tiles. */
const TILE_SIDE = 2300;

/** A tile's unknown border spoils the result for a few widths of the PSF, and one patch more. */
const marginFor = (psfLength: number): number => 4 * psfLength + 16;

/** The values with every automatic choice fixed as one run made it. */
function fixChoices(values: Values, { chosen, iterations }: Restoration): Values {
  const fixed: Record<string, Value> = { ...values };
  for (const [name, made] of Object.entries({ iterations, ...chosen })) {
    if (name in values && (typeof made === 'number' || typeof made === 'string'))
      fixed[name] = made;
  }
  return fixed;
}

/** The points that lie where a tile has the greater share, in pixels of the frame. */
function pointsOwnedBy(tile: BlendedTile, points: readonly MeasuredPoint[] = []): MeasuredPoint[] {
  const owns = (shares: Float32Array, at: number): boolean =>
    shares[clamp(Math.round(at), 0, shares.length - 1)] > 0.5;
  return points
    .filter(({ x, y }) => owns(tile.across, x) && owns(tile.down, y))
    .map((point) => ({ ...point, x: point.x + tile.left, y: point.y + tile.top }));
}

/** Several channels are for a method that restores them in one run. */
function runOn(
  method: RestoreMethod,
  problems: readonly Deconvolution[],
  values: Values,
  context: Context,
): Restoration[] {
  return (
    method.traits?.restoreChannels?.(problems, values, context) ?? [
      method.run(problems[0], values, context),
    ]
  );
}

/**
 * Solves a large frame in overlapping tiles, so that working memory does not grow with it. The
 * automatic choices are made once, on the busiest part. Only the unknown boundary holds for a tile as
 * it does for the frame, so with the others the frame is solved whole.
 */
export function solveInTiles(
  method: RestoreMethod,
  problems: readonly Deconvolution[],
  values: Values,
  context: Context,
  side = TILE_SIDE,
): Restoration[] {
  const [{ observed, psf, boundary }] = problems;
  const isWhole = observed.data.length <= side * side || boundary !== 'unknown';
  if (isWhole) return runOn(method, problems, values, context);
  const margin = { width: marginFor(psf.width), height: marginFor(psf.height) };
  const tiles = blendedTiles(observed, side, margin, PATCH_PERIOD);
  const samples = busiestParts(problems, SAMPLE_SIDE).map((sample) => ({
    ...sample,
    isOfLargeFrame: true,
  }));
  const hasChoices = Object.keys(method.parameters).some(
    (name) => typeof values[name] === 'string',
  );
  const trials = hasChoices ? runOn(method, samples, values, partOf(context, 0, 0.01)) : [];
  const fixed = hasChoices ? fixChoices(values, trials[0]) : values;
  const estimates = problems.map(() => createPlane(observed));
  const records = tiles.map((tile, index) => {
    const parts = problems.map((problem, channel) => ({
      ...cropProblem(problem, tile),
      representative: samples[channel],
      isOfLargeFrame: true,
    }));
    const share = nthPart(context, index, tiles.length);
    return runOn(method, parts, fixed, share).map(({ estimate, ...record }, channel) => {
      addTileTo(estimates[channel], estimate, tile);
      return record;
    });
  });
  return estimates.map((estimate, channel) => {
    const own = records.map((record) => record[channel]);
    const steps = own.some((record) => record.steps) ? mergeSteps(own) : undefined;
    const points =
      own[0].points && own.flatMap((record, index) => pointsOwnedBy(tiles[index], record.points));
    return { ...own[0], ...trials[channel], estimate, steps, points };
  });
}
