import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { placeWindow, readWindowState, writeWindowState } from '../../app/electron/window-state';
import { scratchFolder } from '../support/cli';

const scratch = scratchFolder();
const box = (x, y, width, height) => ({ x, y, width, height });
const primary = box(0, 0, 1920, 1080);
const left = box(-1280, 0, 1280, 720);

test.each([
  ['is centred at first', undefined, [primary], box(240, 90, 1440, 900)],
  ['fits a small display', undefined, [left], left],
  [
    'stays on a second display',
    box(-1200, 9, 1000, 700),
    [primary, left],
    box(-1200, 9, 1000, 700),
  ],
  ['leaves a display that has gone', box(-1200, 9, 1000, 700), [primary], box(460, 190, 1000, 700)],
  ['comes back from over the edge', box(1800, -50, 1000, 700), [primary], box(920, 0, 1000, 700)],
  ['is never too small to use', box(10, 10, 5, 5), [primary], box(10, 10, 960, 600)],
])('the window %s', (_name, saved, areas, expected) => {
  expect(placeWindow(saved, areas)).toEqual(expected);
});

test('the state is read back, and a damaged or newer one is forgotten', () => {
  const file = scratch('state.json');
  expect(readWindowState(file)).toBeUndefined();
  const state = { bounds: primary, maximized: true, folder: '/data' };
  writeWindowState(file, state);
  expect(readWindowState(file)).toMatchObject(state);
  for (const text of ['{"vers', '{"version":1}', JSON.stringify({ ...state, version: 2 })]) {
    writeFileSync(file, text);
    expect(readWindowState(file)).toBeUndefined();
  }
});
