import path from 'node:path';
import type { Item } from '../../api/session';
import { createPlan } from '../../core/scan/plan';
import { formatCsv, writeAtomically } from '../../formats';
import { captureInto } from '../capture/capture-here';
import { StoredCapture } from '../capture/stored-capture';
import type { Bench } from './bench';

export interface Chapter {
  readonly title: string;
  /** Its share of the demo's time. */
  readonly share: number;
  perform(bench: Bench): Promise<void>;
}

/** Writes the first frame's coefficients as a plain list, as another instrument would, and decodes it. */
async function decodeFirstFrame(bench: Bench, capture: Item): Promise<void> {
  const stored = await StoredCapture.open(bench.session.folderOf(capture.id), 'headers');
  const coefficients = stored.meanOf(stored.groups()[0]).coefficients();
  const file = path.join(bench.session.folder, 'coefficients.csv');
  await writeAtomically(file, formatCsv(Array.from(coefficients, (value) => [value])));
  const { basis, order, layout } = stored.manifest.profile.format;
  await bench.run({
    name: 'One frame, decoded',
    notes: 'The Walsh coefficients of the first frame, read from a plain list of numbers.',
    operation: 'decode',
    parameters: { basis, order, layout },
    data: await bench.open('Coefficients of one frame', file),
  });
}

async function scanAndResolve(bench: Bench): Promise<void> {
  const { session, context } = bench;
  const plan = createPlan(4);
  const positions = plan.positions.map(({ dx, dy }) => ({ dx, dy }));
  await session.addItem({
    kind: 'plan',
    name: `Plan: ${plan.name}`,
    notes: 'The stage steps the sensor by a quarter of a pixel each way.',
    details: { ...plan, positions },
  });
  const request = {
    name: 'Scan of a text target',
    notes: 'A simulated photodiode matrix measures Walsh coefficients at each position.',
    plan,
    scene: { paths: ['scene:text'] },
    settings: { size: '64x64', seed: 1 },
  };
  const { item } = await captureInto(session, request, context);
  await decodeFirstFrame(bench, item);
  await bench.run({
    name: 'Super-resolved text',
    notes: 'The frames of the scan make one image with four times the pixels each way.',
    operation: 'superres',
    data: item,
  });
}

async function restorePicture(bench: Bench): Promise<void> {
  const truth = await bench.open('Test chart', 'scene:chart:480x320');
  const psf = 'motion:13,25';
  const data = await bench.run({
    name: 'Smeared chart',
    notes: 'The camera moves during the exposure, and the sensor adds noise.',
    operation: 'simulate',
    parameters: { psf, noise: 0.005 },
    data: truth,
  });
  const notes = 'Restored with the known smear and no tuning. The truth only scores the result.';
  await bench.run({
    name: 'Restored chart',
    notes,
    operation: 'restore',
    parameters: { psf },
    data,
    truth,
  });
}

async function restoreSpectrum(bench: Bench): Promise<void> {
  const truth = await bench.open('Line spectrum', 'scene:line-spectrum');
  const psf = 'gaussian:0.28nm';
  const data = await bench.run({
    name: 'Broadened spectrum',
    notes: 'A wide slit merges the sodium doublet at 589 nm.',
    operation: 'simulate',
    parameters: { psf, noise: 0.001 },
    data: truth,
  });
  const notes = 'The doublet is resolved again, from the shape of the instrument’s line.';
  await bench.run({
    name: 'Restored spectrum',
    notes,
    operation: 'restore',
    parameters: { psf },
    data,
    truth,
  });
}

async function combineSeries(bench: Bench): Promise<void> {
  const truth = await bench.open('Bar target', 'scene:bars:128x128');
  const data = await bench.run({
    name: 'Frames through water',
    notes: 'Waves on the surface bend each frame in another way.',
    operation: 'simulate',
    method: 'water',
    parameters: { frames: 24, noise: 0.01 },
    data: truth,
  });
  const notes =
    'The frames are brought to one geometry and combined. "Before" is their plain mean.';
  await bench.run({
    name: 'Combined series',
    notes,
    operation: 'series',
    method: 'register',
    data,
    truth,
  });
}

export const CHAPTERS: readonly Chapter[] = [
  { title: 'Scan and super-resolution', share: 0.25, perform: scanAndResolve },
  { title: 'A smeared picture', share: 0.2, perform: restorePicture },
  { title: 'A spectrum', share: 0.05, perform: restoreSpectrum },
  { title: 'A turbulent series', share: 0.3, perform: combineSeries },
];
