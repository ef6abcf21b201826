import { mkdirSync, writeFileSync } from 'node:fs';
import { availableHosts } from '../window/support/availability';
import { openWindow } from '../window/support/open-window';
import { measureCommand, scratchPath } from './measure';

const LIMIT_MS = 100;
const MOVES = 30;
const WARM_UP_MOVES = 5;
const REST_MS = 150;

/** In the page: from each move of a slider to the end of the frame that shows a new picture. */
async function timeMoves(slider, { moves, restMs }) {
  const context = document.querySelector('[role=application] canvas').getContext('2d');
  const { drawImage } = context;
  const seen = new WeakSet();
  let onNewPicture;
  context.drawImage = (picture, ...place) => {
    drawImage.call(context, picture, ...place);
    if (!seen.has(picture)) onNewPicture?.();
    seen.add(picture);
  };
  const times = [];
  for (let move = 0; move < moves; move++) {
    const start = performance.now();
    const drawn = new Promise((resolve) => (onNewPicture = resolve));
    slider.stepUp(move % 2 === 0 ? 3 : -2);
    slider.dispatchEvent(new Event('input'));
    await drawn;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, restMs));
  }
  delete context.drawImage;
  return times;
}

async function timeHost(host, image) {
  const home = scratchPath(`preview-${host}`);
  mkdirSync(home);
  writeFileSync(`${home}/preferences.json`, JSON.stringify({ welcomed: true }));
  const app = await openWindow(host, { home });
  try {
    const { page } = app;
    await app.chooseFiles(image, () => page.getByRole('button', { name: 'Open files' }).click());
    await page.getByLabel('PSF', { exact: true }).selectOption('gaussian');
    await page.getByLabel('Estimate from the data').uncheck();
    await page.getByLabel('Method', { exact: true }).selectOption('wiener');
    await page.getByRole('application', { name: 'Before and Preview' }).waitFor();
    const rows = [];
    for (const name of ['Smoothing', 'Deviation σ']) {
      const slider = page.getByLabel(`${name} slider`);
      const all = await slider.evaluate(timeMoves, { moves: MOVES, restMs: REST_MS });
      const times = all.slice(WARM_UP_MOVES).sort((a, b) => a - b);
      const title = `512 × 512 Wiener preview, ${name} slider to paint, ${host}`;
      rows.push(
        { name: `${title}, median`, value: times[times.length >> 1], unit: 'ms', atMost: LIMIT_MS },
        { name: `${title}, slowest`, value: times.at(-1), unit: 'ms' },
      );
    }
    return rows;
  } finally {
    await app.close();
  }
}

export default async function measure() {
  const image = scratchPath('preview.npy');
  measureCommand(
    'simulate',
    'scene:text:512',
    '--psf',
    'gaussian:2',
    '--noise',
    0.005,
    '-o',
    image,
  );
  const rows = [];
  for (const host of availableHosts()) rows.push(...(await timeHost(host, image)));
  return rows;
}
