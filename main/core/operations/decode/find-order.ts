import type { Plane } from '../../data/plane';
import { Codec } from '../../walsh/codec';
import { fitsBasis, ORDERS, type Layout, type Order, type Readout } from '../../walsh/readout';
import { zeroFilledFrame } from './fill';

export interface Candidate {
  readonly readout: Readout;
  /** The mean length of the gradient of the decoded frame. */
  readonly roughness: number;
}

/** Candidates this close are one picture, as is or transposed, and the more common one wins. */
const TIE = 1e-4;

/** Orders whose two layouts give different lists. */
const dependsOnLayout = (order: Order): boolean => order === 'paley' || order === 'sequency';

function roughnessOf({ width, height, data }: Plane): number {
  let total = 0;
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      const across = x + 1 < width ? data[i + 1] - data[i] : 0;
      const down = y + 1 < height ? data[i + width] - data[i] : 0;
      total += Math.sqrt(across * across + down * down);
    }
  }
  return total / data.length;
}

/**
 * Decodes a list in each order and ranks the pictures, smoothest first. Every order gives a picture
 * of the same energy, so the wrong ones differ only by spreading it over finer patterns.
 */
export function rankOrders(
  values: Float32Array,
  frame: Omit<Readout, 'order' | 'layout'>,
  layouts: readonly Layout[],
): Candidate[] {
  return ORDERS.flatMap((order) =>
    layouts
      .slice(0, dependsOnLayout(order) ? undefined : 1)
      .map((layout) => ({ ...frame, order, layout })),
  )
    .filter(fitsBasis)
    .map((readout) => ({
      readout,
      roughness: roughnessOf(zeroFilledFrame(Codec.of(readout), values)),
    }))
    .sort((a, b) => (isTie(a, b) ? 0 : a.roughness - b.roughness));
}

export function isTie(first: Candidate, second: Candidate): boolean {
  return Math.abs(first.roughness - second.roughness) <= TIE * first.roughness;
}

export function describeOrder({ order, layout }: Readout): string {
  return dependsOnLayout(order) ? `${order} (${layout})` : order;
}
