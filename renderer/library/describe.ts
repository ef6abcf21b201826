import { describeSpectra, formatCount } from '../../main/api/display';
import type { Item } from '../../main/api/session';
import type { DataShape } from '../../main/api/types';

export function describeShape(shape: DataShape, isZStack = false): string {
  const { kind, width, height, frameCount, channelCount } = shape;
  if (kind === 'spectrum') return describeSpectra(shape);
  if (kind === 'table') return `${formatCount(height, 'row')}, ${formatCount(width, 'column')}`;
  const size = `${width} × ${height}${channelCount > 1 ? ' RGB' : ''}`;
  if (kind !== 'series') return size;
  return `${size}, ${formatCount(frameCount, isZStack ? 'plane' : 'frame')}`;
}

export interface Branch {
  readonly item: Item;
  readonly depth: number;
}

/** The items that hold data, each followed by what was made from it. */
export function lineageOf(all: readonly Item[]): Branch[] {
  const items = all.filter(({ kind }) => kind !== 'plan');
  const ids = new Set(items.map(({ id }) => id));
  const grow = (item: Item, depth: number): Branch[] => [
    { item, depth },
    ...items.filter(({ parent }) => parent === item.id).flatMap((child) => grow(child, depth + 1)),
  ];
  return items.filter(({ parent = '' }) => !ids.has(parent)).flatMap((item) => grow(item, 0));
}

/** The source or capture that an item comes from in the end. */
export function originOf(item: Item, items: readonly Item[]): Item {
  const parent = items.find(({ id, kind }) => id === item.parent && kind !== 'plan');
  return parent ? originOf(parent, items) : item;
}
