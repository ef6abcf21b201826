// Converts between the blocks of a spectrum and row-major arrays of real and imaginary parts.

import { blockBytes, widthOf } from './grid';
import { ELEMENT, FLOAT, imaginaryAt, realAt, storeElement, VECTOR } from './lanes';

// prettier-ignore
export function blocksToRows(
  from: usize, to: usize, _scratch: usize,
  grid: usize, spectrum: usize, real: usize, imaginary: usize,
): void {
  const columns = widthOf(grid) / 2 + 1;
  const stride = blockBytes(grid);
  for (let y = from; y < to; y++) {
    let element = spectrum + y * ELEMENT;
    let at = y * columns * FLOAT;
    const end = at + columns * FLOAT;
    for (; at + VECTOR <= end; at += VECTOR, element += stride) {
      v128.store(real + at, realAt(element));
      v128.store(imaginary + at, imaginaryAt(element));
    }
    for (; at < end; at += FLOAT, element += FLOAT) {
      store<f32>(real + at, load<f32>(element));
      store<f32>(imaginary + at, load<f32>(element + VECTOR));
    }
  }
}

// prettier-ignore
export function rowsToBlocks(
  from: usize, to: usize, _scratch: usize,
  grid: usize, real: usize, imaginary: usize, spectrum: usize,
): void {
  const columns = widthOf(grid) / 2 + 1;
  const stride = blockBytes(grid);
  for (let y = from; y < to; y++) {
    let element = spectrum + y * ELEMENT;
    let at = y * columns * FLOAT;
    const end = at + columns * FLOAT;
    for (; at + VECTOR <= end; at += VECTOR, element += stride) {
      storeElement(element, v128.load(real + at), v128.load(imaginary + at));
    }
    for (; at < end; at += FLOAT, element += FLOAT) {
      store<f32>(element, load<f32>(real + at));
      store<f32>(element + VECTOR, load<f32>(imaginary + at));
    }
  }
}
