import path from 'node:path';
import type { Item } from '../../../api/session';
import { createPlan } from '../../../core/scan/plan';
import { formatCsv, writeAtomically } from '../../../formats';
import { captureInto } from '../../capture/acquisition/capture-here';
import { StoredCapture } from '../../capture/storage/stored-capture';
import type { Bench, Step } from './bench';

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

type Action = Omit<Step, 'data' | 'truth'>;

/** Degrades a built-in scene and recovers it. The scene only scores the result. */
function trial(
  name: string,
  scene: string,
  degrade: Omit<Action, 'operation'>,
  recover: Action,
): Chapter['perform'] {
  return async (bench) => {
    const truth = await bench.open(name, scene);
    const data = await bench.run({ ...degrade, operation: 'simulate', data: truth });
    await bench.run({ ...recover, data, truth });
  };
}

const SMEAR = 'motion:13,25';
const LINE_SHAPE = 'gaussian:0.28nm';

const restorePicture = trial(
  'Test chart',
  'scene:chart:480x320',
  {
    name: 'Smeared chart',
    notes: 'The camera moves during the exposure, and the sensor adds noise.',
    parameters: { psf: SMEAR, noise: 0.005 },
  },
  {
    name: 'Restored chart',
    notes: 'Restored with the known smear and no tuning. The truth only scores the result.',
    operation: 'restore',
    parameters: { psf: SMEAR },
  },
);

const restoreSpectrum = trial(
  'Line spectrum',
  'scene:line-spectrum',
  {
    name: 'Broadened spectrum',
    notes: 'A wide slit merges the sodium doublet at 589 nm.',
    parameters: { psf: LINE_SHAPE, noise: 0.001 },
  },
  {
    name: 'Restored spectrum',
    notes: 'The doublet is resolved again, from the shape of the instrument’s line.',
    operation: 'restore',
    parameters: { psf: LINE_SHAPE },
  },
);

const combineSeries = trial(
  'Bar target',
  'scene:bars:128x128',
  {
    name: 'Frames through water',
    notes: 'Waves on the surface bend each frame in another way.',
    method: 'water',
    parameters: { frames: 24, noise: 0.01 },
  },
  {
    name: 'Combined series',
    notes: 'The frames are brought to one geometry and combined.',
    operation: 'series',
    method: 'register',
  },
);

export const CHAPTERS: readonly Chapter[] = [
  { title: 'Scan and super-resolution', share: 0.25, perform: scanAndResolve },
  { title: 'A smeared picture', share: 0.2, perform: restorePicture },
  { title: 'A spectrum', share: 0.05, perform: restoreSpectrum },
  { title: 'A turbulent series', share: 0.3, perform: combineSeries },
];
