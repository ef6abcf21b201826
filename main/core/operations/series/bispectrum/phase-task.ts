import { withArena, type Arena } from '../../../kernels/arena';
import type { Task } from '../../../framework/context';
import type { Moments } from './accumulator';
import { evidenceOf } from './closures';
import { descend, type Descent } from './descent';
import type { Field } from './lattice';
import { MisfitMeter, weightsOf } from './misfit';
import { recursivePhases } from './recursion';

export interface PhaseOrder {
  readonly moments: Moments;
  /** In cycles a pixel. */
  readonly cutoff: number;
  /** How many triples the phase of the mean frame counts for. */
  readonly anchorWeight: number;
  /** Without it, the recursive phases are the answer. */
  readonly descent?: Descent;
}

export interface Phases {
  /** Of unit modulus inside the cutoff, and 0 outside. */
  readonly phasors: Field;
  /** The weighted mean cosine of the misfit of each bin's triples: 1 where they all agree. */
  readonly consistency: Float32Array;
  readonly functional: readonly number[];
}

function findPhases({ moments, cutoff, anchorWeight, descent }: PhaseOrder, arena: Arena): Phases {
  const evidence = evidenceOf(moments, cutoff, anchorWeight, arena);
  const start = recursivePhases(evidence);
  const { phasors, functional } = descent
    ? descend(evidence, start, descent, arena)
    : { phasors: start, functional: [] };
  const { agreement } = new MisfitMeter(evidence, arena).measure(phasors);
  const consistency = weightsOf(evidence).bins.map((weight, at) =>
    weight > 0 ? Math.max(agreement[at] / weight, 0) : 0,
  );
  return { phasors, consistency, functional };
}

export const phaseTask: Task<PhaseOrder, Phases> = {
  name: 'series-phases',
  run: (order) => withArena((arena) => findPhases(order, arena)),
};

/** Each order copies its sums out of the arena when it is drawn, so a task never sees freed memory. */
export function* phaseOrders(
  tiles: readonly Moments[],
  common: Omit<PhaseOrder, 'moments'>,
): Generator<PhaseOrder> {
  for (const tile of tiles)
    yield { ...common, moments: { ...tile, triples: tile.triples.slice() } };
}
