import { imageOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { planesOf } from '../../main/core/data/raster';
import { mean } from '../../main/core/numeric/statistics';
import { drawScene } from '../../native-sim/scenes';
import { combine, framesOf } from '../series/support';
import { readOptions } from './options';

const SIDE = 192;
const SEEDS = 3;
const WAVES = { frames: 48, depth: 220, waveLength: 110, noise: 0.01 };

/** A page of text, tiled so that its print is this many times finer. */
function pageOf(fineness) {
  const side = SIDE / fineness;
  const [{ data }] = planesOf(drawScene(`text:${side}`).raster);
  const size = { width: SIDE, height: SIDE };
  return imageOf([drawPlane(size, (x, y) => data[(y % side) * side + (x % side)])]);
}

async function gainOf(truth, medium, settings) {
  const { seedOf } = readOptions();
  const gains = [];
  for (let index = 0; index < SEEDS; index++) {
    const frames = await framesOf(truth, medium, { ...settings, seed: seedOf(index) });
    const { summary } = await combine(frames, {}, { truth });
    gains.push(summary.metrics.psnr - summary.metricsBefore.psnr);
  }
  return mean(gains);
}

export default async function measure() {
  const row = (name, value, atLeast) => ({
    name: `series, ${name}, over the mean`,
    value,
    unit: 'dB',
    atLeast,
  });
  const [page, finePage] = [pageOf(1), pageOf(2)];
  return [
    row('still frames', await gainOf(page, 'shifts', { frames: 16, jitter: 0, noise: 0.05 }), 0),
    row('print under water', await gainOf(page, 'water', WAVES), 5.5),
    row('fine print under water', await gainOf(finePage, 'water', WAVES), 5.5),
  ];
}
