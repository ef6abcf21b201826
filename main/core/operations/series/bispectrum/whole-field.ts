import { createPlane, mapPlane } from '../../../data/plane';
import { withLastingArena } from '../../../kernels/arena';
import { mean } from '../../../numeric/statistics';
import { mapTask, nthPart, partOf, type Context } from '../../../framework/context';
import type { Summary } from '../../../framework/operation';
import { addTileTo } from '../../../signal/tiling';
import type { SeriesProblem } from '../problem';
import type { Moments } from './accumulator';
import { addPhaseRamp, gatherField } from './gather-field';
import { apertureGains, dampedSpectrum, objectSpectrum, scaledField, type Optics } from './modulus';
import { PhaseRecord } from './phase-record';
import { phaseOrders, phaseTask } from './phase-task';
import { nearestPositive } from './positivity';
import { estimateCutoff, powerOf } from './power';
import type { BispectrumPlan, BispectrumResult } from './settings';
import { findSupport } from './support';
import { affordableReach } from './tile';
import {
  estimateTurbulence,
  measuredTransfer,
  modelTransfer,
  ringTransfer,
  showsPoints,
} from './transfer';

/** In bins. Longer triples are mostly noise, and memory grows as the square of this. */
const REACH = 5;
/** With fewer, the speckles do not average out, and the result may be mostly noise. */
export const MIN_FRAMES = 8;
const GATHERING_SHARE = 0.8;

function findOptics(
  tiles: readonly Moments[],
  plan: BispectrumPlan,
): { optics: Optics; summary: Summary } {
  const power = powerOf(tiles);
  const { lattice } = power;
  const cutoff = plan.cutoff === 'auto' ? estimateCutoff(plan.star ?? power) : plan.cutoff;
  if (plan.star) {
    return {
      optics: { cutoff, transfer: measuredTransfer(plan.star, lattice) },
      summary: { transfer: 'calibrator' },
    };
  }
  const turbulence = estimateTurbulence(tiles, power, cutoff);
  const [model, rings] = [modelTransfer(lattice, turbulence, cutoff), ringTransfer(power)];
  const isPoints =
    plan.object === 'auto' ? showsPoints(lattice, rings, model, cutoff) : plan.object === 'stars';
  if (isPoints) return { optics: { cutoff, transfer: rings }, summary: { transfer: 'rings' } };
  return { optics: { cutoff, transfer: model }, summary: { transfer: 'model', turbulence } };
}

/** Restores a compact object as one tile for each channel. */
export function restoreField(
  problem: SeriesProblem,
  plan: BispectrumPlan,
  context: Context,
): Promise<BispectrumResult> {
  const { frames, scene } = problem;
  if (frames.count < MIN_FRAMES) {
    const remedy = `${MIN_FRAMES} or more are needed, and a hundred are better`;
    context.warn(`The phases from ${frames.count} frames are unreliable; ${remedy}.`);
  }
  const support = findSupport(scene);
  const side = support.window.width;
  const reach =
    plan.reach === 'auto'
      ? affordableReach(side, frames.channelCount, Math.min(REACH, side / 4))
      : plan.reach;
  return withLastingArena(async (arena) => {
    const gathering = partOf(context, 0, GATHERING_SHARE);
    const { moments, positions, gain } = await gatherField(
      problem,
      support,
      reach,
      arena,
      gathering,
    );
    const { optics, summary } = findOptics(moments, plan);
    const { cutoff } = optics;
    const { lattice } = powerOf(moments);
    const record = new PhaseRecord(lattice);
    const planes = [];
    const taper = apertureGains(lattice, cutoff);
    const solving = partOf(context, GATHERING_SHARE, 1);
    solving.progress(0, 'Finding phases');
    const orders = phaseOrders(moments, { cutoff, anchorWeight: 1, descent: plan.descent });
    for await (const phases of mapTask(context, phaseTask, orders)) {
      const channel: number = planes.length;
      const measured = objectSpectrum(powerOf([moments[channel]]), phases.phasors, optics.transfer);
      const part = nthPart(solving, channel, moments.length);
      const spectrum = plan.positive
        ? scaledField(nearestPositive(measured, lattice, cutoff, part), taper)
        : dampedSpectrum(measured, taper);
      addPhaseRamp(lattice, spectrum, positions[channel]);
      const image = lattice.toImage(spectrum);
      const plane = createPlane(frames);
      addTileTo(
        plane,
        mapPlane(image, (value) => value / gain),
        support,
      );
      planes.push(plane);
      record.add(phases);
    }
    const facts = { patch: 'whole', reach, background: mean(scene.background), ...summary };
    return { planes, cutoff, ...record.means(), summary: facts };
  });
}
