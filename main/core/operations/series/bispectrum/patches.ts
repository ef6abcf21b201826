import type { Plane } from '../../../data/plane';
import { withLastingArena, type Arena } from '../../../kernels/arena';
import { mapTask, nthPart, partOf, type Context } from '../../../framework/context';
import { greyFrame, streamFrames } from '../frames/frames';
import { FlowTracker } from '../../../estimation/registration/flow';
import { buildReference, referenceShare } from '../motion/registration';
import type { SeriesProblem } from '../problem';
import { Accumulator, tileBytes, type Moments } from './accumulator';
import { Lattice } from './lattice';
import { apertureGains, dampedSpectrum, objectSpectrum, steadyGains } from './modulus';
import { cornersOf, hannWindow, Mosaic, type Tile } from './mosaic';
import { PatchCutter, type Windowing } from './patch-cutter';
import { PhaseRecord } from './phase-record';
import { phaseOrders, phaseTask } from './phase-task';
import { estimateCutoff, powerOf } from './power';
import type { BispectrumPlan, BispectrumResult } from './settings';
import { MEMORY_BUDGET } from './tile';
import { measuredTransfer } from './transfer';

/** In bins. A patch has few frequencies, and longer triples add more time than accuracy. */
const REACH = 3;
const REFERENCE_PASSES = 2;
/** Patches move as a whole, so a flow at a quarter of the resolution is enough to follow them. */
const TRACKING_LEVEL = 2;
/** A tracked patch has a sharp mean, whose phases are sounder than triples that the window has mixed. */
const ANCHOR_WEIGHT = 30;
const GATHERING_SHARE = 0.75;

/** What stays the same for every batch of tiles. */
interface Layout extends Windowing {
  readonly reach: number;
  /** The scene, sharp and undistorted enough for the patches to be tracked against. */
  readonly reference: Plane;
  readonly mosaic: Mosaic;
  readonly record: PhaseRecord;
}

/** Where a patch has moved to in one frame, to the nearest pixel. */
function displaced({ left, top, channel }: Tile, side: number, tracker: FlowTracker): Tile {
  const { dx, dy } = tracker.displacementAt(left + side / 2, top + side / 2);
  return { left: left + Math.round(dx), top: top + Math.round(dy), channel };
}

/** One pass over the frames. Each tile's mean level is taken off, and returned beside its moments. */
async function gatherTiles(
  { frames, scene }: SeriesProblem,
  tiles: readonly Tile[],
  { window, reach, gain, reference }: Layout,
  arena: Arena,
  context: Context,
): Promise<{ moments: Moments[]; levels: Float64Array }> {
  const accumulator = new Accumulator(window.width, reach, tiles.length, arena);
  const tracker = new FlowTracker(reference, scene.contrast, arena);
  const cutter = new PatchCutter(frames, { window, gain }, tiles.length, arena);
  const levels = new Float64Array(tiles.length);
  for await (const planes of streamFrames(frames, context, 'Summing the bispectrum')) {
    tracker.follow(greyFrame(planes), TRACKING_LEVEL);
    const moved = tiles.map((tile) => displaced(tile, window.width, tracker));
    cutter.transform(planes, moved, accumulator.slots);
    cutter.levels.forEach((level, index) => (levels[index] += level / frames.count));
    accumulator.endFrame();
  }
  return { moments: accumulator.moments(), levels };
}

/** Batches that fit the budget. Each is drawn from all over the frame, so any stands for the whole. */
function batchesOf(tiles: readonly Tile[], { window, reach }: Layout): Tile[][] {
  const perBatch = Math.max(1, Math.floor(MEMORY_BUDGET / tileBytes(window.width, reach)));
  const count = Math.ceil(tiles.length / perBatch);
  return Array.from({ length: count }, (_, batch) =>
    tiles.filter((_tile, index) => index % count === batch),
  );
}

/** Restores the tiles of one batch into the mosaic, and returns the cutoff that it used. */
async function restoreBatch(
  problem: SeriesProblem,
  batch: readonly Tile[],
  layout: Layout,
  { star, descent, cutoff: given }: BispectrumPlan,
  context: Context,
): Promise<number> {
  return withLastingArena(async (arena) => {
    const gathering = partOf(context, 0, GATHERING_SHARE);
    const { moments, levels } = await gatherTiles(problem, batch, layout, arena, gathering);
    const lattice = Lattice.of(layout.window.width);
    const cutoff = given === 'auto' ? estimateCutoff(star ?? powerOf(moments)) : given;
    const transfer = star && measuredTransfer(star, lattice);
    const orders = phaseOrders(moments, {
      cutoff,
      descent,
      anchorWeight: star ? 1 : ANCHOR_WEIGHT,
    });
    let index = 0;
    for await (const phases of mapTask(context, phaseTask, orders)) {
      const power = powerOf([moments[index]]);
      const gains = star ? apertureGains(lattice, cutoff) : steadyGains(moments[index], power);
      const spectrum = dampedSpectrum(objectSpectrum(power, phases.phasors, transfer), gains);
      layout.mosaic.add(batch[index], lattice.toImage(spectrum), levels[index]);
      layout.record.add(phases);
      partOf(context, GATHERING_SHARE, 1).progress(++index / batch.length, 'Finding phases');
    }
    return cutoff;
  });
}

/** Restores an extended scene as overlapping patches, each of which follows the local motion. */
export async function restorePatches(
  problem: SeriesProblem,
  patch: number,
  plan: BispectrumPlan,
  context: Context,
): Promise<BispectrumResult> {
  const { frames, scene } = problem;
  const start = referenceShare(frames, REFERENCE_PASSES) / 2;
  const { reference, warping } = await buildReference(
    problem,
    REFERENCE_PASSES,
    partOf(context, 0, start),
  );
  const window = hannWindow(patch);
  const reach = plan.reach === 'auto' ? REACH : plan.reach;
  const gain = 1 / (scene.contrast * patch);
  const [mosaic, record] = [
    new Mosaic(frames, window, gain),
    new PhaseRecord(Lattice.of(window.width)),
  ];
  const layout = { window, reach, reference, gain, mosaic, record };
  const corners = cornersOf(frames, patch, window.width);
  const tiles = problem.mean.flatMap((_, channel) =>
    corners.map((corner) => ({ ...corner, channel })),
  );
  const [first, ...others] = batchesOf(tiles, layout);
  const partFor = (batch: number): Context =>
    nthPart(partOf(context, start, 1), batch, 1 + others.length);
  const cutoff = await restoreBatch(problem, first, layout, plan, partFor(0));
  for (const [index, batch] of others.entries()) {
    await restoreBatch(problem, batch, layout, { ...plan, cutoff }, partFor(index + 1));
  }
  const summary = { patch, patches: corners.length, reach, transfer: plan.star && 'calibrator' };
  return { planes: mosaic.planes(), cutoff, warping, ...record.means(), summary };
}
