import { describe, expect, it } from 'vitest';
import { drawPlane } from '../../main/core/data/plane';
import { transferFunction } from '../../main/core/signal/otf';
import { Random } from '../../main/core/numeric/random';
import { mean, sum } from '../../main/core/numeric/statistics';
import { resolveSettings } from '../../main/core/framework/settings';
import { DISTORTIONS } from '../../native-sim/turbulence';
import { specklePsf } from '../../native-sim/turbulence/air';
import { phaseScreen } from '../../native-sim/turbulence/phase-screen';
import { randomPlane } from '../support/planes';

function frameOf(name, scene, given, seed, index) {
  const distortion = DISTORTIONS.find((candidate) => candidate.name === name);
  const settings = resolveSettings(distortion.parameters, given, name);
  return distortion.frame(scene, settings, seed, index);
}

describe.each(DISTORTIONS)('$name', ({ name }) => {
  const scene = [randomPlane(37, 30)];

  it('depends on the seed and the frame index alone', () => {
    const frame = frameOf(name, scene, {}, 1, 5);
    expect(frameOf(name, scene, {}, 1, 6)).not.toEqual(frame);
    expect(frameOf(name, scene, {}, 2, 5)).not.toEqual(frame);
    expect(frameOf(name, scene, {}, 1, 5)).toEqual(frame);
  });

  it('keeps a flat field flat', () => {
    const [frame] = frameOf(name, [drawPlane(scene[0], () => 7)], {}, 1, 0);
    for (const value of frame.data) expect(value).toBeCloseTo(7, 3);
  });
});

it('gives phase screens the structure function 6.88 (r/r₀)^(5/3)', () => {
  const random = new Random(3);
  const screens = Array.from({ length: 1500 }, () => phaseScreen(16, 4, random).data);
  for (const gap of [4, 15]) {
    const across = screens.map((data) => (data[gap] - data[0]) ** 2);
    const down = screens.map((data) => (data[16 * gap] - data[0]) ** 2);
    const ratio = mean([...across, ...down]) / (6.88 * (gap / 4) ** (5 / 3));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.08);
  }
});

it('gives the transfer function of a round pupil in still air', () => {
  const psf = specklePsf(0, 0.25, new Random(1));
  const { real, imaginary } = transferFunction(psf, psf);
  expect(sum(psf.data)).toBeCloseTo(1, 5);
  for (let bin = 0; bin < psf.width / 2; bin++) {
    const share = Math.min(bin / psf.width / 0.25, 1);
    const expected = (2 / Math.PI) * (Math.acos(share) - share * Math.sqrt(1 - share ** 2));
    expect(Math.hypot(real[bin] - expected, imaginary[bin])).toBeLessThan(0.01);
  }
});

it('moves points under water by depth · (1 − 1/n) · slope, with no net displacement', () => {
  const size = { width: 64, height: 64 };
  const ramps = [drawPlane(size, (x) => x - 32), drawPlane(size, (_, y) => y - 32)];
  const given = { depth: 100, waveSlope: 0.1, refractiveIndex: 1.25, ripple: 0 };
  const moves = Array.from({ length: 400 }, (_, index) =>
    frameOf('water', ramps, given, 1, index).map(({ data }) => data[32 * 64 + 32]),
  );
  expect(Math.sqrt(mean(moves.map(([dx, dy]) => dx * dx + dy * dy)))).toBeCloseTo(2, 0.7);
  expect(Math.abs(mean(moves.map(([dx]) => dx)))).toBeLessThan(0.05);
});
