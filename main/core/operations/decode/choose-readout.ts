import type { Context } from '../../framework/context';
import type { Figure } from '../../framework/figure';
import {
  baseOf,
  checkReadout,
  LAYOUTS,
  type Layout,
  type Order,
  type Readout,
} from '../../walsh/readout';
import { describeOrder, isTie, rankOrders, type Candidate } from './find-order';

export interface ReadoutRequest extends Omit<Readout, 'order' | 'layout'> {
  readonly order: Order | 'auto';
  readonly layout: Layout | 'auto';
}

/** Trying every order costs too much for a mere hint beyond this many cells. */
const MAX_CELLS_FOR_HINT = 128 * 128;
/** Ratios of roughness: one that marks a wrong order, and one too close to call. */
const FAR_SMOOTHER = 0.7;
const ABOUT_AS_SMOOTH = 0.97;

function rankingFigure(candidates: readonly Candidate[]): Figure {
  return {
    kind: 'table',
    id: 'orders',
    title: 'Orders tried',
    caption: 'The mean gradient of the picture that each order gives. The smoothest is taken.',
    columns: ['Order', 'Roughness'],
    rows: candidates.map(({ readout, roughness }) => [describeOrder(readout), roughness]),
  };
}

function warnIfUnsure([best, ...others]: readonly Candidate[], context: Context): void {
  const rival = others.find((other) => !isTie(best, other));
  if (!rival || best.roughness < ABOUT_AS_SMOOTH * rival.roughness) return;
  context.warn(
    `The order is uncertain: ${describeOrder(best.readout)} is hardly smoother than ` +
      `${describeOrder(rival.readout)}; look at both.`,
  );
}

function warnIfWrong(values: Float32Array, readout: Readout, context: Context): void {
  if (readout.width * readout.height > MAX_CELLS_FOR_HINT) return;
  const candidates = rankOrders(values, readout, LAYOUTS);
  const [best] = candidates;
  const own = candidates.find((other) => describeOrder(other.readout) === describeOrder(readout));
  if (!own || best.roughness >= FAR_SMOOTHER * own.roughness) return;
  context.warn(
    `The ${describeOrder(best.readout)} order gives a far smoother picture than ` +
      `${describeOrder(readout)}; if this one looks scrambled, set the order to auto.`,
  );
}

/** Settles the order and the layout, from the values of one frame where the user left them open. */
export function chooseReadout(
  { values, isWhole }: { values: Float32Array; isWhole: boolean },
  request: ReadoutRequest,
  context: Context,
): { readout: Readout; figures: Figure[] } {
  const order = request.order === 'auto' ? 'natural' : request.order;
  const layout = request.layout === 'auto' ? 'flat' : request.layout;
  const readout = { ...request, order, layout };
  checkReadout(readout);
  if (baseOf(request.basis) === 1) return { readout, figures: [] };
  if (request.order !== 'auto') {
    if (isWhole) warnIfWrong(values, readout, context);
    return { readout, figures: [] };
  }
  const candidates = rankOrders(values, request, request.layout === 'auto' ? LAYOUTS : [layout]);
  warnIfUnsure(candidates, context);
  return { readout: candidates[0].readout, figures: [rankingFigure(candidates)] };
}
