// The third axis of a 3-D transform. An item is a bundle: eight rows of one block, in every slice.
// A transfer function is kept bundle by bundle, with each of its lines along z contiguous.

import { filterLine } from './columns';
import { blockBytes, heightOf, STRIP_ROWS } from './grid';
import { ELEMENT, FLOAT, imaginaryAt, plus, realAt, storeElement, times, VECTOR } from './lanes';
import { bufferBytes, lengthOf, transformLine } from './line';
import { depthPlan, sliceGrid, spectrumBytes } from './slices';
import { solveElement } from './splitting';

/** @inline */
function stripCount(volume: usize): usize {
  return heightOf(sliceGrid(volume)) / STRIP_ROWS;
}

/** Where a bundle starts in the first slice's spectrum. @inline */
function bundleOffset(volume: usize, bundle: usize): usize {
  const strips = stripCount(volume);
  return (
    (bundle / strips) * blockBytes(sliceGrid(volume)) + (bundle % strips) * STRIP_ROWS * ELEMENT
  );
}

/** Where one line of a bundle starts in a transfer function. @inline */
function lineOffset(plan: usize, bundle: usize, row: usize): usize {
  return (bundle * STRIP_ROWS + row) * lengthOf(plan) * ELEMENT;
}

/** Slices from `depth` on read as zeros. */
function gatherBundle(volume: usize, start: usize, depth: usize, lines: usize): void {
  const pitch = bufferBytes(depthPlan(volume)),
    stride = spectrumBytes(volume);
  for (let z: usize = 0; z < depth; z++) {
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      const element = start + z * stride + row * ELEMENT;
      storeElement(lines + row * pitch + z * ELEMENT, realAt(element), imaginaryAt(element));
    }
  }
  const zero = f32x4.splat(0);
  for (let z = depth; z < lengthOf(depthPlan(volume)); z++) {
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      storeElement(lines + row * pitch + z * ELEMENT, zero, zero);
    }
  }
}

function scatterBundle(volume: usize, lines: usize, depth: usize, start: usize): void {
  const pitch = bufferBytes(depthPlan(volume)),
    stride = spectrumBytes(volume);
  for (let z: usize = 0; z < depth; z++) {
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      const element = lines + row * pitch + z * ELEMENT;
      storeElement(start + z * stride + row * ELEMENT, realAt(element), imaginaryAt(element));
    }
  }
}

/** Completes the transform of a whole grid's slices, as a transfer function. */
// prettier-ignore
export function forwardDepth(
  from: usize, to: usize, lines: usize, volume: usize, spectrum: usize, transfer: usize,
): void {
  const plan = depthPlan(volume), pitch = bufferBytes(plan);
  const work = lines + STRIP_ROWS * pitch;
  for (let bundle = from; bundle < to; bundle++) {
    gatherBundle(volume, spectrum + bundleOffset(volume, bundle), lengthOf(plan), lines);
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      transformLine(plan, lines + row * pitch, transfer + lineOffset(plan, bundle, row), work);
    }
  }
}

/** As `filterColumns`, along z. It reads `depthIn` slices and writes `depthOut`. */
// prettier-ignore
export function filterDepth(
  from: usize, to: usize, lines: usize, volume: usize, spectrum: usize,
  depthIn: usize, depthOut: usize, transfer: usize, scale: f32, sign: f32,
): void {
  const plan = depthPlan(volume), pitch = bufferBytes(plan);
  const spare = lines + STRIP_ROWS * pitch;
  for (let bundle = from; bundle < to; bundle++) {
    const start = spectrum + bundleOffset(volume, bundle);
    gatherBundle(volume, start, depthIn, lines);
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      const gains = transfer + lineOffset(plan, bundle, row);
      filterLine(plan, lines + row * pitch, gains, scale, sign, spare);
    }
    scatterBundle(volume, lines, depthOut, start);
  }
}

/** As `solveColumns`, along z. |∇|² is the sum of three parts, one for each axis. */
// prettier-ignore
export function solveDepth(
  from: usize, to: usize, lines: usize, volume: usize, data: usize, prior: usize, transfer: usize,
  across: usize, down: usize, through: usize, smoothing: f32, ridge: f32, scale: f32,
): void {
  const plan = depthPlan(volume), pitch = bufferBytes(plan), depth = lengthOf(plan);
  const priorLines = lines + STRIP_ROWS * pitch, work = priorLines + STRIP_ROWS * pitch;
  const weight = f32x4.splat(smoothing), unit = f32x4.splat(scale);
  for (let bundle = from; bundle < to; bundle++) {
    const offset = bundleOffset(volume, bundle);
    const block = bundle / stripCount(volume), top = (bundle % stripCount(volume)) * STRIP_ROWS;
    gatherBundle(volume, data + offset, depth, lines);
    gatherBundle(volume, prior + offset, depth, priorLines);
    for (let row: usize = 0; row < STRIP_ROWS; row++) {
      const dataLine = lines + row * pitch, priorLine = priorLines + row * pitch;
      const gains = transfer + lineOffset(plan, bundle, row);
      const lateral = plus(v128.load(across + block * VECTOR), v128.load32_splat(down + (top + row) * FLOAT));
      transformLine(plan, dataLine, dataLine, work);
      transformLine(plan, priorLine, priorLine, work);
      for (let z: usize = 0; z < depth; z++) {
        const power = plus(lateral, v128.load32_splat(through + z * FLOAT));
        const damping = plus(f32x4.splat(ridge), times(weight, power));
        const at = z * ELEMENT;
        solveElement(dataLine + at, priorLine + at, gains + at, damping, unit);
      }
      transformLine(plan, dataLine, dataLine, work);
      transformLine(plan, priorLine, priorLine, work);
    }
    scatterBundle(volume, lines, depth, data + offset);
    scatterBundle(volume, priorLines, depth, prior + offset);
  }
}
