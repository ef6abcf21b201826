import { rmSync } from 'node:fs';
import { findCapturedSource } from '../../main/lab/sources/session-source';
import { measureCommand, scratchPath } from './measure';

const FRAMES = 2048;

/** The seconds to read, verify, decode and calibrate every frame of a session. */
async function decodingSeconds(session) {
  const start = performance.now();
  const series = await (await findCapturedSource(session)).open({ warn: console.warn });
  if (series.frameCount !== FRAMES)
    throw new Error(`Only ${series.frameCount} frames were stored.`);
  for (let index = 0; index < FRAMES; index++) await series.frame(index);
  return (performance.now() - start) / 1000;
}

/** The capture is timed as a whole command, and the decoding follows it without overlapping. */
async function framesPerSecond(...words) {
  const session = scratchPath('session');
  const { seconds } = measureCommand('capture', '--size', '256x256', ...words, '-o', session);
  const total = seconds + (await decodingSeconds(session));
  rmSync(session, { recursive: true });
  return FRAMES / total;
}

export default async function measure() {
  return [
    {
      name: '256 × 256 frames captured, stored and decoded',
      value: await framesPerSecond('--frames', FRAMES),
      unit: '/s',
      atLeast: 200,
    },
    {
      name: 'the same, in an 8 × 8 scan',
      value: await framesPerSecond('--scan', 8, '--frames', FRAMES / 64),
      unit: '/s',
    },
  ];
}
