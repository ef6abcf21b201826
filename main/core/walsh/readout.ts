import { describeSize, type Size } from '../data/plane';
import { InputError } from '../input-error';

export const ORDERS = ['natural', 'paley', 'sequency', 'zigzag', 'cake-cutting'] as const;
export type Order = (typeof ORDERS)[number];

/** These rank 2-D patterns from coarse to fine, so they ignore the layout. */
export function isCoarseToFine(order: Order): order is 'zigzag' | 'cake-cutting' {
  return order === 'zigzag' || order === 'cake-cutting';
}

/** `flat` transforms the row-major list of pixels; `separable` is W X Wᵀ, listed by rows. */
export const LAYOUTS = ['flat', 'separable'] as const;
export type Layout = (typeof LAYOUTS)[number];

/** How a frame is turned into a list of coefficients. */
export interface Readout extends Size {
  /** `raster`, `walsh` or `chrestenson:M`. */
  readonly basis: string;
  readonly order: Order;
  readonly layout: Layout;
}

const LARGEST_BASE = 32;

/** The base of the digits: 1 for a raster, 2 for Walsh functions, and M for `chrestenson:M`. */
export function baseOf(basis: string): number {
  if (basis === 'raster') return 1;
  if (basis === 'walsh') return 2;
  const base = Number(/^chrestenson:(\d+)$/.exec(basis)?.[1]);
  if (base >= 1 && base <= LARGEST_BASE) return base;
  const known = `raster, walsh or chrestenson:M with M up to ${LARGEST_BASE}`;
  throw new InputError(`basis must be ${known}, not "${basis}".`, 'basis');
}

/** 2 where a coefficient is complex, and listed as its real part and then its imaginary part. */
export function valuesPerCoefficient(basis: string): 1 | 2 {
  return baseOf(basis) > 2 ? 2 : 1;
}

/** The least power of `base` that is not below `count`. */
export function nextPower(count: number, base: number): number {
  let power = 1;
  while (power < count) power *= base;
  return power;
}

export function isFlatList({ order, layout }: Pick<Readout, 'order' | 'layout'>): boolean {
  return layout === 'flat' && !isCoarseToFine(order);
}

/** Whether the basis has functions of this size. */
export function fitsBasis(readout: Readout): boolean {
  const { width, height } = readout;
  const base = baseOf(readout.basis);
  const lengths = isFlatList(readout) ? [width * height] : [width, height];
  return base === 1 || lengths.every((length) => nextPower(length, base) === length);
}

export function checkReadout(readout: Readout): void {
  if (fitsBasis(readout)) return;
  const base = baseOf(readout.basis);
  const fitting = {
    width: nextPower(readout.width, base),
    height: nextPower(readout.height, base),
  };
  throw new InputError(
    `The size ${describeSize(readout)} does not suit the ${readout.basis} basis, whose sides are ` +
      `powers of ${base}; use a size such as ${fitting.width}x${fitting.height}, or another basis.`,
    'size',
  );
}
