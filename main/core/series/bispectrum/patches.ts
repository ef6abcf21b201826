import { createPlane, drawPlane, type Plane, type Size } from '../../data/plane';
import { fastLength } from '../../fourier/fast-size';
import type { Arena } from '../../kernels/arena';
import { clamp, dot, sum } from '../../numeric/statistics';
import { mapTask, partOf, type Context } from '../../operation/context';
import { greyFrame, streamFrames } from '../frames/frames';
import { FlowTracker } from '../motion/flow';
import { buildReference, referenceShare } from '../motion/registration';
import type { Flow } from '../motion/warp';
import type { SeriesProblem } from '../problem';
import { edgeFade } from '../smoothing';
import { Accumulator, tileBytes, type Moments } from './accumulator';
import { Lattice } from './lattice';
import { apertureGains, dampedSpectrum, objectSpectrum } from './modulus';
import { PhaseRecord } from './phase-record';
import { phaseOrders, phaseTask } from './phase-task';
import { estimateCutoff, powerOf } from './power';
import type { BispectrumPlan, BispectrumResult } from './settings';
import {
  addTileTo,
  applyWindow,
  cutTile,
  MEMORY_BUDGET,
  withLastingArena,
  type Corner,
} from './tile';
import { measuredTransfer } from './transfer';

const REACH = 3;
const REFERENCE_PASSES = 2;
/** Patches move as a whole, so a flow at a quarter of the resolution is enough to follow them. */
const TRACKING_LEVEL = 2;
const GATHERING_SHARE = 0.75;

/** One channel of one patch. */
interface Tile extends Corner {
  readonly channel: number;
}

/** What stays the same for every batch of tiles. */
interface Layout {
  /** A Hann window as wide as a patch, in a square of a size that transforms quickly. */
  readonly window: Plane;
  readonly reach: number;
  readonly gain: number;
  /** The scene, sharp and undistorted enough for the patches to be tracked against. */
  readonly reference: Plane;
}

function hannWindow(patch: number): Plane {
  const side = fastLength(patch, 8);
  const fade = (index: number): number => edgeFade(index - ((side - patch) >> 1), patch, patch / 2);
  return drawPlane({ width: side, height: side }, (x, y) => fade(x) * fade(y));
}

/** Patches that overlap by half, with centres from one edge of the frame to the other. */
function cornersOf({ width, height }: Size, patch: number, side: number): Corner[] {
  const starts = (length: number): number[] => {
    const gaps = Math.ceil(length / (patch / 2));
    return Array.from({ length: gaps + 1 }, (_, i) => Math.round((i * length) / gaps) - side / 2);
  };
  return starts(height).flatMap((top) => starts(width).map((left) => ({ left, top })));
}

/** Where a patch has moved to in one frame, to the nearest pixel. */
function displaced({ left, top }: Corner, side: number, { dx, dy }: Flow): Corner {
  const centre =
    clamp(top + side / 2, 0, dx.height - 1) * dx.width + clamp(left + side / 2, 0, dx.width - 1);
  return { left: left + Math.round(dx.data[centre]), top: top + Math.round(dy.data[centre]) };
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
  const { canvas } = accumulator;
  const area = sum(window.data);
  const levels = new Float64Array(tiles.length);
  for await (const planes of streamFrames(frames, context, 'Summing the bispectrum')) {
    const flow = tracker.follow(greyFrame(planes), TRACKING_LEVEL);
    tiles.forEach((tile, index) => {
      cutTile(planes[tile.channel], displaced(tile, window.width, flow), canvas);
      const level = dot(canvas.data, window.data) / area;
      levels[index] += level / frames.count;
      applyWindow(canvas, window, level, gain);
      accumulator.addTile(index);
    });
    accumulator.endFrame();
  }
  return { moments: accumulator.moments(), levels };
}

/** Blends restored tiles by least squares: Σ window · tile / Σ window². */
class Mosaic {
  private readonly totals: Plane[];
  private readonly weights: Plane;
  private readonly squaredWindow: Plane;

  constructor(
    { frames }: SeriesProblem,
    private readonly layout: Layout,
  ) {
    this.totals = Array.from({ length: frames.channelCount }, () => createPlane(frames));
    this.weights = createPlane(frames);
    this.squaredWindow = {
      ...layout.window,
      data: layout.window.data.map((value) => value * value),
    };
  }

  add(tile: Tile, image: Plane, level: number): void {
    const { window, gain } = this.layout;
    const data = window.data.map((weight, at) => weight * (image.data[at] / gain + weight * level));
    addTileTo(this.totals[tile.channel], { ...image, data }, tile);
    if (tile.channel === 0) addTileTo(this.weights, this.squaredWindow, tile);
  }

  planes(): Plane[] {
    return this.totals.map((total) => ({
      ...total,
      data: total.data.map((value, at) => value / this.weights.data[at]),
    }));
  }
}

/** Batches that fit the budget. Each is drawn from all over the frame, so any stands for the whole. */
function batchesOf(tiles: readonly Tile[], { window, reach }: Layout): Tile[][] {
  const perBatch = Math.max(1, Math.floor(MEMORY_BUDGET / tileBytes(window.width, reach)));
  const count = Math.ceil(tiles.length / perBatch);
  return Array.from({ length: count }, (_, batch) =>
    tiles.filter((_tile, index) => index % count === batch),
  );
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
  const { reference } = await buildReference(problem, REFERENCE_PASSES, partOf(context, 0, start));
  const window = hannWindow(patch);
  const lattice = Lattice.of(window.width);
  const reach = plan.reach === 'auto' ? REACH : plan.reach;
  const layout = { window, reach, reference, gain: 1 / (scene.contrast * patch) };
  const corners = cornersOf(frames, patch, lattice.side);
  const tiles = problem.mean.flatMap((_, channel) =>
    corners.map((corner) => ({ ...corner, channel })),
  );
  const batches = batchesOf(tiles, layout);
  const [mosaic, record] = [new Mosaic(problem, layout), new PhaseRecord(lattice)];
  const { star } = plan;
  let known = plan.cutoff === 'auto' ? star && estimateCutoff(star) : plan.cutoff;
  const step = (1 - start) / batches.length;
  for (const [number, batch] of batches.entries()) {
    const from = start + number * step;
    const [gathering, solving] = [
      partOf(context, from, from + GATHERING_SHARE * step),
      partOf(context, from + GATHERING_SHARE * step, from + step),
    ];
    await withLastingArena(async (arena) => {
      const { moments, levels } = await gatherTiles(problem, batch, layout, arena, gathering);
      const cutoff = (known ??= estimateCutoff(powerOf(moments)));
      const transfer = star && measuredTransfer(star, lattice);
      const taper = star && apertureGains(lattice, cutoff);
      let index = 0;
      for await (const phases of mapTask(
        context,
        phaseTask,
        phaseOrders(moments, cutoff, plan.descent),
      )) {
        const spectrum = objectSpectrum(powerOf([moments[index]]), phases.phasors, transfer);
        mosaic.add(batch[index], lattice.toImage(dampedSpectrum(spectrum, taper)), levels[index]);
        record.add(phases);
        solving.progress(++index / batch.length, 'Finding phases');
      }
    });
  }
  const summary = {
    patch,
    patches: corners.length,
    reach,
    transfer: star ? 'calibrator' : undefined,
  };
  return { planes: mosaic.planes(), cutoff: known ?? 0.5, ...record.means(), summary };
}
