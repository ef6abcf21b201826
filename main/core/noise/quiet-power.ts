// A camera's processing and compression leave almost no noise at the highest frequencies, and much
// at the middle ones. There the noise shows wherever the scene is quiet: in some parts of the frame,
// and in the direction of a shake.

import { cropPlane, type Plane } from '../data/plane';
import { mean, quantile } from '../numeric/statistics';
import { frequencyOf } from '../signal/fourier';
import { PowerSpectrum } from '../signal/power-spectrum';
import { spreadRegions } from '../signal/tiling';
import { HANN } from '../signal/windows';

/** Smaller blocks find a quiet place more often, and measure it less well. */
const BLOCK = { width: 32, height: 32 };
const MAX_BLOCKS_A_SIDE = 12;
/** In cycles a pixel. */
const BAND = { min: 0.14, max: 0.26 };
const DIRECTIONS = 4;
/** Less escapes more of the scene, and understates the noise. */
const QUIET_SHARE = 0.25;
/** What that quantile gives for white noise of unit variance. */
const WHITE = 0.75;

/** The indices of the band's frequencies in a block's half spectrum, for each direction. */
function sectorsOf({ layout: { columns, real } }: PowerSpectrum): number[][] {
  const sectors = Array.from({ length: DIRECTIONS }, (): number[] => []);
  for (let at = 0; at < real.length; at++) {
    const x = (at % columns) / BLOCK.width;
    const y = frequencyOf(Math.floor(at / columns), BLOCK.height);
    const radius = Math.hypot(x, y);
    const direction = Math.round((DIRECTIONS * Math.atan2(y, x)) / Math.PI);
    if (radius > BAND.min && radius < BAND.max) sectors.at(direction)?.push(at);
  }
  return sectors;
}

/**
 * An upper bound on the noise at the middle frequencies, as the deviation of white noise. The plane
 * must have at least 32 samples a side.
 */
export function quietDeviation(plane: Plane): number {
  const spectrum = new PowerSpectrum(BLOCK, { taper: HANN });
  const sectors = sectorsOf(spectrum);
  const powers = sectors.map((): number[] => []);
  const gapsIn = (room: number, side: number): number =>
    Math.min(Math.floor(room / side), MAX_BLOCKS_A_SIDE - 1);
  for (const block of spreadRegions(plane, BLOCK, gapsIn)) {
    spectrum.total.fill(0);
    const { total } = spectrum.add(cropPlane(plane, block));
    sectors.forEach((sector, index) => powers[index].push(mean(sector.map((at) => total[at]))));
  }
  return Math.sqrt(Math.min(...powers.map((blocks) => quantile(blocks, QUIET_SHARE))) / WHITE);
}
