// The forward transform of four complex lines at once. `../line-plan.ts` writes the plan.

import { butterfly2, butterfly3, butterfly4, butterfly5, butterfly6 } from './butterflies';
import { ELEMENT, imaginaryAt, realAt, storeProduct } from './lanes';

const LENGTH = 0;
const BUFFER_BYTES = 4;
const PASS_COUNT = 8;
const CHIRP_PLAN = 12;
const CHIRP = 16;
const CHIRP_SPECTRUM = 20;
const PASSES = 24;

/** @inline */
export function lengthOf(plan: usize): usize {
  return load<u32>(plan, LENGTH);
}

/** The room that one line needs. `transformLine` uses three times that as work space. @inline */
export function bufferBytes(plan: usize): usize {
  return load<u32>(plan, BUFFER_BYTES);
}

/** @inline */
// prettier-ignore
function butterfly(
  radix: usize, input: usize, gap: usize, output: usize, step: usize,
  roots: usize, twiddles: usize, twiddled: bool,
): void {
  if (radix === 4) butterfly4(input, gap, output, step, twiddles, twiddled);
  else if (radix === 6) butterfly6(input, gap, output, step, roots, twiddles, twiddled);
  else if (radix === 3) butterfly3(input, gap, output, step, roots, twiddles, twiddled);
  else if (radix === 5) butterfly5(input, gap, output, step, roots, twiddles, twiddled);
  else butterfly2(input, gap, output, step, twiddles, twiddled);
}

/** One Stockham pass. The first group's twiddles are all 1, so its slot holds the roots. @inline */
// prettier-ignore
function sweep(
  radix: usize, source: usize, target: usize, gap: usize, step: usize, table: usize,
): void {
  for (let offset: usize = 0; offset < step; offset += ELEMENT) {
    butterfly(radix, source + offset, gap, target + offset, step, table, table, false);
  }
  let twiddles = table;
  let output = target + step;
  let input = source + step;
  while (input < source + gap) {
    twiddles += 8 * (radix - 1);
    output += (radix - 1) * step;
    const groupEnd = input + step;
    do {
      butterfly(radix, input, gap, output, step, table, twiddles, true);
      input += ELEMENT;
      output += ELEMENT;
    } while (input < groupEnd);
  }
}

// Each radix has a function of its own. They are exported only to keep the optimiser from folding
// them back into one loop, which tests the radix at every butterfly.

export function pass2(source: usize, target: usize, bytes: usize, step: usize, table: usize): void {
  sweep(2, source, target, bytes / 2, step, table);
}

export function pass3(source: usize, target: usize, bytes: usize, step: usize, table: usize): void {
  sweep(3, source, target, bytes / 3, step, table);
}

export function pass4(source: usize, target: usize, bytes: usize, step: usize, table: usize): void {
  sweep(4, source, target, bytes / 4, step, table);
}

export function pass5(source: usize, target: usize, bytes: usize, step: usize, table: usize): void {
  sweep(5, source, target, bytes / 5, step, table);
}

export function pass6(source: usize, target: usize, bytes: usize, step: usize, table: usize): void {
  sweep(6, source, target, bytes / 6, step, table);
}

function transformByPasses(plan: usize, source: usize, target: usize, work: usize): void {
  const passCount = load<u32>(plan, PASS_COUNT);
  const bytes = lengthOf(plan) * ELEMENT;
  if (passCount === 0) memory.copy(target, source, bytes);
  let input = source;
  let step = ELEMENT;
  for (let pass: u32 = 0; pass < passCount; pass++) {
    const radix = <usize>load<u32>(plan + 8 * pass, PASSES);
    const table = <usize>load<u32>(plan + 8 * pass, PASSES + 4);
    const output = pass === passCount - 1 ? target : work + (pass & 1) * bufferBytes(plan);
    if (radix === 4) pass4(input, output, bytes, step, table);
    else if (radix === 6) pass6(input, output, bytes, step, table);
    else if (radix === 3) pass3(input, output, bytes, step, table);
    else if (radix === 5) pass5(input, output, bytes, step, table);
    else pass2(input, output, bytes, step, table);
    input = output;
    step *= radix;
  }
}

function multiplyLine(source: usize, factors: usize, target: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const element = source + i * ELEMENT;
    storeProduct(target + i * ELEMENT, realAt(element), imaginaryAt(element), factors + 8 * i);
  }
}

/** Bluestein's method: a transform of any length as a convolution with a chirp. */
function transformByChirp(plan: usize, source: usize, target: usize, work: usize): void {
  const inner = <usize>load<u32>(plan, CHIRP_PLAN);
  const chirp = <usize>load<u32>(plan, CHIRP);
  const length = lengthOf(plan);
  const padded = lengthOf(inner);
  const innerWork = work + bufferBytes(plan);
  multiplyLine(source, chirp, work, length);
  memory.fill(work + length * ELEMENT, 0, (padded - length) * ELEMENT);
  transformByPasses(inner, work, work, innerWork);
  multiplyLine(work, load<u32>(plan, CHIRP_SPECTRUM), work, padded);
  // A second forward transform is the inverse with its output reversed.
  transformByPasses(inner, work, work, innerWork);
  for (let i: usize = 0; i < length; i++) {
    const element = work + ((padded - i) % padded) * ELEMENT;
    storeProduct(target + i * ELEMENT, realAt(element), imaginaryAt(element), chirp + 8 * i);
  }
}

/** `target` may be `source`. */
export function transformLine(plan: usize, source: usize, target: usize, work: usize): void {
  if (load<u32>(plan, CHIRP_PLAN) === 0) transformByPasses(plan, source, target, work);
  else transformByChirp(plan, source, target, work);
}
