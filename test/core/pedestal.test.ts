import { expect, it } from 'vitest';
import { seriesOf } from '../../main/core/data/dataset';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { series } from '../../main/core/operations/series/operation';
import { randomPlane } from '../support/planes';

it.each([
  [1e5, 1],
  [10, 0],
])('any operation on frames near %d warns %i times of lost precision', async (level, count) => {
  const frames = [1, 2, 3].map((seed) => {
    const samples = Float64Array.from(randomPlane(16, 16, seed).data, (value) => value + level);
    return { width: 16, height: 16, channels: [samples] };
  });
  const context = localContext();
  await perform(series, { data: seriesOf(frames) }, { method: 'mean' }, context);
  expect(context.warnings.filter((text) => /Single precision/.test(text))).toHaveLength(count);
});
