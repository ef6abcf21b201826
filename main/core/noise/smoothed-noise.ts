// Resampling and charge diffusion smooth noise, so that its highest frequencies understate it. Such
// noise rises from band to band in a way of its own, far more slowly than a blurred scene does.

import { createPlane, type Plane } from '../data/plane';
import { withArena } from '../kernels/arena';
import { mix } from '../kernels/pointwise';
import { quantile } from '../numeric/statistics';
import { smoothInto } from '../signal/smoothing';
import { smoothLevel } from '../signal/starlet';
import { DIFFERENCE, DIFFERENCE_POWER } from './estimate-noise';

/** Blocks of this side are judged inside this rim, on a lattice of at most this many a side. */
const BLOCK = { side: 28, rim: 6, most: 10 };
const MIN_BLOCKS = 9;
/** The quietest blocks show the noise best. */
const QUIET_SHARE = 0.25;
/** What white noise gives for the first two starlet bands, over the fourth difference. */
const WHITE = [0.72, 0.031].map((share) => share / DIFFERENCE_POWER ** 2);
/** Under a Gaussian smoothing, the second band's excess is the first one's to this power. */
const RISE = 1.8;
/** A second band further above that law holds the scene. */
const MAX_SURPLUS = 4;
/** Interpolation smooths by at most about 0.65 of a sample. More is a blurred scene with little noise. */
const EXCESS = { min: 1.5, max: 10 };

/** Evenly spread blocks of the frame, one under another. */
function blocksOf({ width, height, data }: Plane): Plane {
  const { side, most } = BLOCK;
  const [across, down] = [width, height].map((length) => Math.min(Math.floor(length / side), most));
  const blocks = createPlane({ width: side, height: side * across * down });
  for (let row = 0; row < blocks.height; row++) {
    const block = Math.floor(row / side);
    const y = Math.floor((Math.floor(block / across) * height) / down) + (row % side);
    const start = y * width + Math.floor(((block % across) * width) / across);
    blocks.data.set(data.subarray(start, start + side), row * side);
  }
  return blocks;
}

function powersOf({ height, data }: Plane): Float64Array {
  const { side, rim } = BLOCK;
  const powers = new Float64Array(height / side);
  for (let block = 0; block < powers.length; block++) {
    for (let y = block * side + rim; y < (block + 1) * side - rim; y++) {
      for (let i = y * side + rim; i < (y + 1) * side - rim; i++) powers[block] += data[i] ** 2;
    }
  }
  return powers;
}

/** The noise's amplitude at the middle frequencies over that at the highest; 1 where it looks white. */
export function smoothedNoiseExcess(plane: Plane): number {
  const blocks = blocksOf(plane);
  if (blocks.height < MIN_BLOCKS * BLOCK.side) return 1;
  const [first, second] = withArena((arena) => {
    let finer = arena.copy(blocks);
    const [band, taps] = [arena.plane(blocks), arena.floats(DIFFERENCE.length)];
    taps.set(DIFFERENCE);
    smoothInto(finer, taps, band);
    const highest = powersOf(band);
    return WHITE.map((white, level) => {
      const coarser = arena.plane(blocks);
      smoothLevel(finer, level, coarser);
      mix(band.data, [1, finer.data], [-1, coarser.data]);
      finer = coarser;
      const ratios = powersOf(band).map((power, block) => power / highest[block] / white);
      return quantile(ratios.filter(Number.isFinite), QUIET_SHARE);
    });
  });
  const expected = first ** RISE;
  const isSmoothed = first > EXCESS.min && first < EXCESS.max;
  const holdsScene = second > MAX_SURPLUS * expected;
  return isSmoothed && !holdsScene ? Math.sqrt(Math.min(expected, second)) : 1;
}
