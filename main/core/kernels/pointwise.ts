// Steps over whole arrays in an arena.
import { sum } from '../numeric/statistics';
import { engine, type Work } from './engine';

/** The work of a kernel whose items are vectors of four samples. */
export function vectorsOf(array: Float32Array): Work {
  return { items: Math.ceil(array.length / 4), samples: array.length };
}

/** values ← factor · values + offset */
export function rescale(values: Float32Array, factor: number, offset = 0): void {
  engine().run('rescale', vectorsOf(values), { values, factor, offset });
}

/** values ← 1 / max(values, least) */
export function reciprocate(values: Float32Array, least: number): void {
  engine().run('reciprocate', vectorsOf(values), { values, least });
}

/** values ← max(values, least) */
export function raiseTo(values: Float32Array, least: number): void {
  engine().run('raiseTo', vectorsOf(values), { values, least });
}

/** values ← min(values, most) */
export function lowerTo(values: Float32Array, most: number): void {
  engine().run('lowerTo', vectorsOf(values), { values, most });
}

type Term = readonly [weight: number, values: Float32Array];

/** Writes the sum of two weighted arrays; `output` may be either of them. */
export function mix(output: Float32Array, [a, first]: Term, [b, second]: Term): void {
  engine().run('mix', vectorsOf(output), { output, a, first, b, second });
}

/** values ← values · factors */
export function multiply(values: Float32Array, factors: Float32Array): void {
  engine().run('multiply', vectorsOf(values), { values, factors });
}

/** Sums this short keep their accuracy in single precision. */
const PRODUCTS_PER_SUM = 1024;

export function innerProduct(first: Float32Array, second: Float32Array): number {
  const { heap } = engine();
  const sums = heap.floats(Math.ceil(first.length / PRODUCTS_PER_SUM));
  const work = { items: sums.length, samples: first.length };
  engine().run('sumProducts', work, {
    first,
    second,
    count: first.length,
    run: PRODUCTS_PER_SUM,
    sums,
  });
  const total = sum(sums);
  heap.free(sums.byteOffset);
  return total;
}

// A typed array's own `fill` and `set` take shared memory word by word, several times more slowly.

export function fill(values: Float32Array, value: number): void {
  engine().run('fill', vectorsOf(values), { values, value });
}

export function copy(source: Float32Array, target: Float32Array): void {
  engine().run('copy', vectorsOf(source), { source, target });
}
