import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { grantInput, quietHome, valueOf, writeOutput } from '../window/support/lab-steps';
import { openWindow } from '../window/support/open-window';
import { ripples, temporaryFolder, writeHdf5Sample } from './samples';

const SIDE = 128;
const BLUR = 1.5;
const MIN_GAIN_DB = 2;
const TITLE = 'Проверка λ';

const squares = Uint8Array.from({ length: SIDE * SIDE }, (_, index) =>
  (((index % SIDE) >> 3) + (Math.floor(index / SIDE) >> 3)) % 2 ? 190 : 60,
);

async function errorOf(file) {
  const pixels = await sharp(file).greyscale().raw().toBuffer();
  return Math.hypot(...squares.map((value, index) => Math.abs(value - pixels[index])));
}

async function restoreAndExport(app, folder) {
  const [blurred, restored, report] = ['blurred.png', 'restored.png', 'report.pdf'].map((name) =>
    path.join(folder, name),
  );
  const raw = { width: SIDE, height: SIDE, channels: 1 };
  const blur = { sigma: BLUR, precision: 'float', minAmplitude: 0.001 };
  await sharp(squares, { raw }).blur(blur).toColourspace('b-w').toFile(blurred);

  const data = await valueOf(app, 'source.add', { tokens: [await grantInput(app, blurred)] });
  const draft = { operation: 'restore', inputs: { data }, parameters: { psf: `gaussian:${BLUR}` } };
  const id = await valueOf(app, 'draft.run', { job: 'restore', draft });
  await writeOutput(app, restored, (token) =>
    valueOf(app, 'item.export', { job: 'export', id, token, depth: 8 }),
  );
  const gain = 20 * Math.log10((await errorOf(blurred)) / (await errorOf(restored)));
  assert(gain > MIN_GAIN_DB, `The exported picture gained only ${gain} dB.`);

  const choices = { title: TITLE, notes: '', results: [id], format: 'pdf' };
  await writeOutput(app, report, (output) => valueOf(app, 'report.export', { ...choices, output }));
  assert.match(readFileSync(report, 'latin1'), /\/Subtype \/Image/);
  assert(execFileSync('pdftotext', [report, '-'], { encoding: 'utf8' }).includes(TITLE));
  return gain;
}

async function convertHdf5(app, folder) {
  const sample = await writeHdf5Sample(path.join(folder, 'sample.h5'));
  const id = await valueOf(app, 'source.add', { tokens: [await grantInput(app, sample)] });
  const copy = path.join(folder, 'sample.png');
  await writeOutput(app, copy, (token) =>
    valueOf(app, 'item.export', { job: 'export', id, token }),
  );
  assert.deepEqual(await sharp(copy).greyscale().raw().toBuffer(), Buffer.from(ripples));
}

/** Shows that a copy of the application has its workers, WebAssembly, sharp, HDF5 and fonts. */
export async function exercise(host, program) {
  const folder = temporaryFolder();
  const app = await openWindow(host, { program, home: quietHome(path.join(folder, 'home')) });
  try {
    await app.page.getByRole('navigation').getByRole('button', { name: 'Restore' }).waitFor();
    const gain = await restoreAndExport(app, folder);
    await convertHdf5(app, folder);
    assert.deepEqual(app.errors, []);
    console.log(
      `  restored a PNG (${gain.toFixed(1)} dB better), exported it and a PDF report, and read HDF5`,
    );
  } finally {
    await app.close();
  }
}
