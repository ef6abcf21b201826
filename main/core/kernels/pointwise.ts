// Steps over whole arrays in an arena.
import { engine, type Work } from './engine';

/** The work of a kernel whose items are vectors of four samples. */
export function vectorsOf(array: Float32Array): Work {
  return { items: Math.ceil(array.length / 4), samples: array.length };
}

/** values ← factor · values + offset */
export function rescale(values: Float32Array, factor: number, offset = 0): void {
  engine().run('rescale', vectorsOf(values), values, factor, offset);
}

/** values ← 1 / max(values, least) */
export function reciprocate(values: Float32Array, least: number): void {
  engine().run('reciprocate', vectorsOf(values), values, least);
}

/** values ← max(values, least) */
export function raiseTo(values: Float32Array, least: number): void {
  engine().run('raiseTo', vectorsOf(values), values, least);
}

type Term = readonly [weight: number, values: Float32Array];

/** Writes the sum of two weighted arrays; `output` may be either of them. */
export function mix(output: Float32Array, first: Term, second: Term): void {
  engine().run('mix', vectorsOf(output), output, ...first, ...second);
}
