import { cropPlane, type Plane, type Region, type Size } from '../../data/plane';
import { centralPart } from '../../data/region';
import { fastLength } from '../../signal/fast-size';
import { PowerSpectrum } from '../../signal/power-spectrum';
import { Lattice } from './bispectrum/lattice';
import { powerOf, type Power } from './bispectrum/power';

/** Enough for smooth ring means, and quick to transform for every frame. */
const MAX_SIDE = 512;
/** Leaves the middle half of each side, where a compact object lies, at full weight. */
const TAPER = 0.25;

/** The mean power spectrum of the middle of some planes, on the bispectrum's lattice. */
export class MeanPower {
  private readonly middle: Region;
  private readonly spectrum: PowerSpectrum;

  constructor({ width, height }: Size) {
    const side = fastLength(Math.min(Math.max(width, height), MAX_SIDE), 8);
    const padded = { width: side, height: side };
    this.middle = centralPart({ left: 0, top: 0, width, height }, side);
    this.spectrum = new PowerSpectrum(this.middle, { taper: TAPER, padded, weighsMean: true });
  }

  add(plane: Plane): void {
    this.spectrum.add(cropPlane(plane, this.middle));
  }

  power(): Power {
    const { total, count, layout } = this.spectrum;
    const { side, origin } = Lattice.of(layout.width);
    const power = total.map((_, at) => total[at < origin ? at + origin : at - origin]);
    return powerOf([{ side, count, power }]);
  }
}
