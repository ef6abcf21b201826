import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { measureCommand, scratchPath } from './measure';

const SIDE = 256;
/** Simulating takes longer than restoring, so a long series repeats this many frames. */
const DISTINCT_FRAMES = 100;
const NPY_PREFIX_BYTES = 10;
const NPY_HEADER_BYTES = 128;

/** The frames of a simulated series, as 16-bit samples. */
function simulateFrames(scene, ...options) {
  const file = scratchPath('simulated.npy');
  measureCommand('simulate', scene, '--frames', DISTINCT_FRAMES, ...options, '-o', file);
  const count = DISTINCT_FRAMES * SIDE * SIDE;
  const bytes = readFileSync(file);
  const start = NPY_PREFIX_BYTES + bytes.readUInt16LE(NPY_PREFIX_BYTES - 2);
  const values = new Float32Array(new Uint8Array(bytes.subarray(start, start + 4 * count)).buffer);
  const peak = values.reduce((greatest, value) => Math.max(greatest, value), 0);
  return Uint16Array.from(values, (value) => Math.max(0, 1000 + (60_000 * value) / peak));
}

function restore(frames, count, ...options) {
  const file = scratchPath('series.npy');
  const layout = `{'descr': '<u2', 'fortran_order': False, 'shape': (${count}, ${SIDE}, ${SIDE}), }`;
  const start = Buffer.from([
    0x93,
    ...Buffer.from('NUMPY'),
    1,
    0,
    NPY_HEADER_BYTES - NPY_PREFIX_BYTES,
    0,
  ]);
  writeFileSync(
    file,
    Buffer.concat([
      start,
      Buffer.from(`${layout.padEnd(NPY_HEADER_BYTES - NPY_PREFIX_BYTES - 1)}\n`),
    ]),
  );
  for (let written = 0; written < count; written += DISTINCT_FRAMES) appendFileSync(file, frames);
  const measured = measureCommand('series', file, ...options, '-o', scratchPath('result.npy'));
  rmSync(file);
  return measured;
}

function withinTarget(name, { seconds, megabytes }) {
  return [
    { name, value: seconds, unit: 's', atMost: 20 },
    { name: `${name}, peak memory`, value: megabytes, unit: 'MB', atMost: 600 },
  ];
}

export default async function measure() {
  // The seeing disc fills the frame, so none of it is cropped away.
  const air = [
    '--method',
    'air',
    '--set',
    'turbulence=16',
    '--set',
    'cutoff=0.4',
    '--photons',
    1e5,
  ];
  const speckle = simulateFrames(`scene:double-star:${SIDE}`, ...air);
  const water = simulateFrames(`scene:text:${SIDE}`, '--method', 'water', '--noise', 0.01);
  const [short, long] = [restore(speckle, 1000), restore(speckle, 10_000)];
  return [
    ...withinTarget('variational, 1,000 speckle frames of 256 × 256', short),
    { name: 'variational, 10,000 speckle frames', value: long.seconds, unit: 's' },
    {
      name: 'its peak memory over that of 1,000',
      value: long.megabytes / short.megabytes,
      unit: '×',
      atMost: 1.15,
    },
    ...withinTarget(
      'variational in patches, 1,000 frames of 256 × 256',
      restore(water, 1000, '--method', 'variational'),
    ),
    {
      name: 'register, 100 frames of 256 × 256',
      value: restore(water, 100, '--method', 'register').seconds,
      unit: 's',
    },
  ];
}
