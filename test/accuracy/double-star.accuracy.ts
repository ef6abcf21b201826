// Made speckle of double stars, half with a calibrator: how often the error bars cover the truth.
import { seriesOf } from '../../main/core/data/dataset';
import { Random } from '../../main/core/numeric/random';
import { mean } from '../../main/core/numeric/statistics';
import { combine, framesOf, skyWith } from '../series/support';
import { readOptions } from './options';

const PAIRS = 40;
const QUANTITIES = ['separation', 'positionAngle', 'brightnessRatio'];

/** Each miss in stated errors, or nothing where no pair was reported. */
async function trial(seed, isCalibrated) {
  const random = new Random(seed);
  const [reach, turn] = [random.between(3.5, 9), random.between(0, 2 * Math.PI)];
  const [right, up] = [Math.cos(turn), Math.sin(turn)].map((part) => Math.round(reach * part));
  const ratio = random.between(0.15, 0.8);
  const scene = skyWith([32, 32, 1], [32 + right, 32 - up, ratio]);
  const air = {
    frames: Math.round(30 * 3 ** random.uniform()),
    photons: 1000 * 30 ** random.uniform(),
    turbulence: random.between(4, 8),
  };
  const calibrator = isCalibrated
    ? seriesOf(await framesOf(scene, 'air', { ...air, star: true, seed: seed + 1000 }))
    : undefined;
  const frames = await framesOf(scene, 'air', { ...air, seed });
  const pair = (await combine(frames, {}, { calibrator })).summary.doubleStar;
  if (!pair) return undefined;
  const angle = (Math.atan2(up, right) * 180) / Math.PI;
  const misses = [
    pair.separation - Math.hypot(right, up),
    ((pair.positionAngle - angle + 540) % 360) - 180,
    pair.brightnessRatio - ratio,
  ];
  return misses.map((miss, i) => Math.abs(miss) / pair[`${QUANTITIES[i]}Error`]);
}

export default async function measure() {
  const { seedOf } = readOptions();
  const trials = [];
  for (let index = 0; index < PAIRS; index++) trials.push(await trial(seedOf(index), index % 2));
  const found = trials.filter(Boolean);
  return [
    { name: `Pairs reported, of ${PAIRS}`, value: found.length },
    ...QUANTITIES.map((name, i) => ({
      name: `True ${name} within two stated errors (95 if exact)`,
      value: 100 * mean(found.map((misses) => +(misses[i] <= 2))),
      unit: '%',
      atLeast: 88,
    })),
  ];
}
