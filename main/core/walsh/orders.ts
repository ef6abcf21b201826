import { baseOf, isCoarseToFine, isFlatList, type Order, type Readout } from './readout';

type LineOrder = Exclude<Order, 'zigzag' | 'cake-cutting'>;

/**
 * The natural index of each function of a line, in the given order. The Paley order reverses the
 * digits. In sequency order, the digits of the rank, read from the top, are the phase steps at each
 * depth of carry, so their differences are the natural digits: for base 2, the Gray code.
 */
function lineOrder(length: number, base: number, order: LineOrder): Uint32Array {
  const indices = new Uint32Array(length);
  for (let rank = 0; rank < length; rank++) {
    if (order === 'natural') {
      indices[rank] = rank;
      continue;
    }
    let previous = 0;
    for (let place = 1, top = length / base; place < length; place *= base, top /= base) {
      const digit = Math.floor(rank / top) % base;
      indices[rank] += place * ((digit - previous + base) % base);
      if (order === 'sequency') previous = digit;
    }
  }
  return indices;
}

/** How often each function of a line changes its value, by natural index. */
function changeCounts(length: number, base: number): Uint32Array {
  const counts = new Uint32Array(length);
  for (let index = 0; index < length; index++) {
    let phaseStep = 0;
    for (let place = 1; place < length; place *= base) {
      phaseStep = (phaseStep + Math.floor(index / place)) % base;
      if (phaseStep !== 0) counts[index] += ((base - 1) * length) / (place * base);
    }
  }
  return counts;
}

/** Zigzag walks the diagonals as JPEG does. Cake-cutting counts a pattern's pieces of one value. */
function coarseToFine({ width, height, order }: Readout, base: number): Uint32Array {
  const [across, down] = [changeCounts(width, base), changeCounts(height, base)];
  const keys = new Float64Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const diagonal = across[x] + down[y];
      const along = diagonal % 2 === 1 ? down[y] : across[x];
      keys[y * width + x] =
        order === 'zigzag' ? diagonal * (width + height) + along : (across[x] + 1) * (down[y] + 1);
    }
  }
  return Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b] || a - b);
}

/** For each place in the list, the index of its coefficient in the natural, flat transform. */
export function naturalIndices(readout: Readout): Uint32Array {
  const { width, height, order } = readout;
  const base = baseOf(readout.basis);
  if (base === 1) return lineOrder(width * height, base, 'natural');
  if (isCoarseToFine(order)) return coarseToFine(readout, base);
  if (isFlatList(readout)) return lineOrder(width * height, base, order);
  const [columns, rows] = [lineOrder(width, base, order), lineOrder(height, base, order)];
  const indices = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) indices[y * width + x] = rows[y] * width + columns[x];
  }
  return indices;
}
