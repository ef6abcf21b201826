import { expect, it, vi } from 'vitest';
import { filledPlane } from '../../main/core/data/plane';
import { remembering } from '../../main/core/data/remembered';
import { Memory } from '../../main/core/operations/restore/memory';

const planeOf = (level) => filledPlane({ width: 2, height: 2 }, level);

it('a measure is taken once for each plane and its arguments', () => {
  const measure = vi.fn(({ data }, { factor }) => (factor ? factor * data[0] : undefined));
  const remembered = remembering(measure);
  const [first, second] = [planeOf(1), planeOf(5)];
  const ask = () =>
    [first, second].flatMap((plane) => [0, 2, 3].map((factor) => remembered(plane, { factor })));
  expect(ask()).toEqual([undefined, 2, 3, undefined, 10, 15]);
  expect(ask()).toEqual([undefined, 2, 3, undefined, 10, 15]);
  expect(measure).toHaveBeenCalledTimes(6);
});

it('a result for one channel is not recalled for three that begin with it', () => {
  const [memory, data, warn] = [new Memory(), {}, vi.fn()];
  const recall = (keys) => memory.recall(data, keys, warn, (note) => (note('noted'), keys.join()));
  expect(recall(['red'])).toBe('red');
  expect(recall(['red', 'green', 'blue'])).toBe('red,green,blue');
  expect(recall(['red', 'green', 'blue'])).toBe('red,green,blue');
  expect(warn).toHaveBeenCalledTimes(3);
});
