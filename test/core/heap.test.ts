import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../main/core/input-error';
import { engine } from '../../main/core/kernels/engine';

describe('the kernels’ heap', () => {
  it('hands out zeroed arrays that never overlap, through any order of freeing', () => {
    const { heap } = engine();
    const live = [];
    const moves = fc.array(fc.tuple(fc.integer({ min: 1, max: 30_000 }), fc.nat(), fc.boolean()));
    const holds = fc.property(moves, (steps) => {
      for (const [count, pick, frees] of steps) {
        const array = heap.floats(count);
        expect(array.every((value) => value === 0)).toBe(true);
        live.push(array.fill(count));
        if (frees) heap.free(live.splice(pick % live.length, 1)[0].byteOffset);
      }
      expect(
        live.every((array) => array[0] === array.length && array.at(-1) === array.length),
      ).toBe(true);
    });
    fc.assert(holds);
  });

  it('refuses more than WebAssembly can address', () => {
    expect(() => engine().heap.floats(1.1e9)).toThrow(InputError);
  });
});
