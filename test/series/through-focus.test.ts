import { expect, test } from 'vitest';
import { passesThroughFocus } from '../../main/core/metrics/through-focus';
import { frameOf } from '../../main/lab/views/frames';
import { usualOperation } from '../../renderer/restore/state/fitting';

const SIDE = 24;

/** One spot of constant light, whose width in each frame is given. */
function spotSeries(frameCount, widthAt, lightAt = () => 1) {
  const frame = async (index) => {
    const width = widthAt(index);
    const data = Float32Array.from({ length: SIDE ** 2 }, (_, at) => {
      const radius = Math.hypot((at % SIDE) - SIDE / 2, Math.floor(at / SIDE) - SIDE / 2);
      return (lightAt(index) * Math.exp(-((radius / width) ** 2))) / width ** 2;
    });
    return { width: SIDE, height: SIDE, channels: [data] };
  };
  const shape = { width: SIDE, height: SIDE, channelCount: 1, sampleType: 'float32' };
  return { kind: 'series', ...shape, frameCount, frame, frameName: String, metadata: {} };
}

const defocus = (index) => Math.hypot(1.5, (index - 12) / 3);

test.each([
  ['a spot that passes through focus', true, spotSeries(30, defocus)],
  ['seeing that comes and goes', false, spotSeries(30, (index) => 3 + 1.5 * Math.sin(index ** 2))],
  [
    'a sample that bleaches',
    false,
    spotSeries(
      30,
      () => 2,
      (index) => 0.9 ** index,
    ),
  ],
  [
    'a flash in one frame',
    false,
    spotSeries(
      10,
      () => 2,
      (index) => (index === 4 ? 9 : 1),
    ),
  ],
  [
    'blank frames',
    false,
    spotSeries(
      30,
      () => 2,
      () => 0,
    ),
  ],
])('%s is a z-stack: %s', async (_, isStack, series) => {
  expect(await passesThroughFocus(series)).toBe(isStack);
  expect(usualOperation((await frameOf(series)).view)).toBe(isStack ? 'restore' : 'series');
});
