import { createPlane } from '../data/plane';
import { PATCH_PERIOD } from '../kernels/patch-denoiser';
import { partOf, type Context } from '../framework/context';
import type { Method } from '../framework/operation';
import type { Value, Values } from '../framework/parameter';
import { addTileTo, blendedTiles } from '../signal/tiling';
import type { Deconvolution, Restoration, Step } from './problem';
import { busiestPart, cropProblem, SAMPLE_SIDE } from './sample';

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
  const margin = { width: marginFor(psf.width), height: marginFor(psf.height) };
  const tiles = blendedTiles(observed, side, margin, PATCH_PERIOD);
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
    const part = { ...cropProblem(problem, tile), representative };
    const share = partOf(context, index / tiles.length, (index + 1) / tiles.length);
    const { estimate: piece, ...record } = method.run(part, fixed, share);
    addTileTo(estimate, piece, tile);
    return record;
  });
  const steps = records[0].steps && poolSteps(records.map((record) => record.steps ?? []));
  return { ...records[0], ...trial, estimate, steps };
}
