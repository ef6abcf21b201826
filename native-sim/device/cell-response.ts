import { clamp } from '../../main/core/numeric/statistics';
import { apertureResponse, lensSpot } from '../../main/core/operators/sampling/aperture';
import { linearAt } from '../../main/core/signal/interpolation';
import type { SimulatorSettings } from './settings';

/** Knots across the sensitive width. Its edges fall on knots, so a sharp lens is modelled exactly. */
const APERTURE_KNOTS = 64;

export type CellOptics = Pick<SimulatorSettings, 'lensBlur' | 'fillFactor' | 'aperture'>;

/** Along one axis, how a cell weighs the scene: its aperture's profile, blurred by the lens. */
export class CellResponse {
  /** From the cell's centre to the end of its response, in pixels. */
  readonly reach: number;
  /** The share of the light on a cell that it collects, along this axis. */
  readonly efficiency: number;
  private readonly knotsPerPixel: number;
  private readonly cumulative: Float64Array;

  constructor({ lensBlur, fillFactor, aperture }: CellOptics) {
    this.knotsPerPixel = APERTURE_KNOTS / Math.sqrt(fillFactor);
    const spot = lensSpot(lensBlur * this.knotsPerPixel);
    const running = new Float64Array(APERTURE_KNOTS + spot.length);
    let collected = 0;
    for (let knot = 0; knot < APERTURE_KNOTS; knot++) {
      const sensitivity = apertureResponse(aperture, (2 * knot + 1) / APERTURE_KNOTS - 1);
      collected += sensitivity;
      for (let i = 0; i < spot.length; i++) running[knot + i + 1] += sensitivity * spot[i];
    }
    for (let i = 1; i < running.length; i++) running[i] += running[i - 1];
    const total = running[running.length - 1];
    this.cumulative = running.map((value) => value / total);
    this.reach = (running.length - 1) / this.knotsPerPixel / 2;
    this.efficiency = collected / this.knotsPerPixel;
  }

  /** The share of the response that lies before `offset`, in pixels from the cell's centre. */
  shareBefore(offset: number): number {
    const place = (offset + this.reach) * this.knotsPerPixel;
    return linearAt(this.cumulative, clamp(place, 0, this.cumulative.length - 1));
  }
}
