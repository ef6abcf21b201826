import { cropPlane, type Plane } from '../../../data/plane';
import { frequencyOf } from '../../../signal/fourier';
import { finiteRange } from '../../../numeric/statistics';
import { PowerSpectrum } from '../../../signal/power-spectrum';
import { spreadRegions } from '../../../signal/tiling';
import { HANN } from '../../../signal/windows';

/** Larger tiles resolve longer blurs; more tiles steady the mean, at a cost in time. */
const TILE_SIDE = { usual: 256, large: 512 };
const MAX_TILES_A_SIDE = 4;

/** The mean power spectrum of tiles of an image, as a half spectrum of `side` rows. */
export interface Periodogram {
  readonly side: number;
  readonly columns: number;
  readonly power: Float64Array;
}

/** In units of the image's range, so that nothing later depends on the data's own. */
export function periodogramOf(image: Plane): Periodogram {
  const shorter = Math.min(image.width, image.height);
  const most = shorter >= 1.5 * TILE_SIDE.large ? TILE_SIDE.large : TILE_SIDE.usual;
  const side = Math.min(most, shorter - (shorter % 2));
  const size = { width: side, height: side };
  const { min, max } = finiteRange(image.data);
  const spectrum = new PowerSpectrum(size, { taper: HANN, scale: max - min });
  const gapsIn = (room: number): number =>
    Math.min(MAX_TILES_A_SIDE - 1, Math.ceil(room / (side / 2)));
  for (const tile of spreadRegions(image, size, gapsIn)) spectrum.add(cropPlane(image, tile));
  const { layout, total, count } = spectrum;
  return { side, columns: layout.columns, power: total.map((power) => power / count) };
}

/** One frequency, or a ring of them. Frequencies are in cycles a pixel, with y upwards. */
export interface PowerSample {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly power: number;
  /** The inverse of the power's relative variance. */
  readonly weight: number;
}

/** The window spreads the mean and the slope of a tile over the bins inside this. */
const LOWEST_BIN = 2.5;

/** Every frequency in the periodogram's order. Those that say nothing of the blur have weight 0. */
export function samplesOf({ side, columns, power }: Periodogram): PowerSample[] {
  return Array.from(power, (value, index) => {
    const x = (index % columns) / side;
    const y = -frequencyOf(Math.floor(index / columns), side);
    const radius = Math.sqrt(x * x + y * y);
    return { x, y, radius, power: value, weight: radius * side < LOWEST_BIN ? 0 : 1 };
  });
}

/** Scenes stray from a power law by about this share, however many frequencies are averaged. */
const SCENE_SCATTER = 0.12;
/** The window ties neighbouring bins together, so that only this share of them is independent. */
const INDEPENDENT_SHARE = 0.25;

/** Geometric means over rings, which a few strong directions do not sway. */
export function ringsOf(periodogram: Periodogram): PowerSample[] {
  const rings = Array.from({ length: periodogram.side }, () => ({ radius: 0, log: 0, count: 0 }));
  for (const { radius, power, weight } of samplesOf(periodogram)) {
    const ring = rings[Math.round(radius * periodogram.side)];
    ring.radius += weight * radius;
    ring.log += weight * Math.log(power + Number.EPSILON ** 2);
    ring.count += weight;
  }
  return rings
    .filter(({ count }) => count > 0)
    .map(({ radius, log, count }) => ({
      x: radius / count,
      y: 0,
      radius: radius / count,
      power: Math.exp(log / count),
      weight: 1 / (1 / (INDEPENDENT_SHARE * count) + SCENE_SCATTER ** 2),
    }));
}
