import type { Plane } from '../data/plane';

/** The squared norm of the 2-D gradient, which bounds the dual step. */
export const GRADIENT_BOUND = 8;

/** The dual variable of total variation: a vector of length at most 1 in each cell. */
export class EdgeField {
  private readonly across: Float32Array;
  private readonly down: Float32Array;

  constructor(cellCount: number) {
    this.across = new Float32Array(cellCount);
    this.down = new Float32Array(cellCount);
  }

  followGradient({ width, height, data }: Plane, step: number): void {
    const { across, down } = this;
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        const right = x + 1 < width ? across[i] + step * (data[i + 1] - data[i]) : 0;
        const below = y + 1 < height ? down[i] + step * (data[i + width] - data[i]) : 0;
        const shrink = 1 / Math.sqrt(Math.max(1, right * right + below * below));
        across[i] = shrink * right;
        down[i] = shrink * below;
      }
    }
  }

  addDivergence({ width, data }: Plane, step: number): void {
    const { across, down } = this;
    for (let i = 0; i < data.length; i++) {
      const inflow = (i > 0 ? across[i - 1] : 0) + (i >= width ? down[i - width] : 0);
      data[i] += step * (across[i] + down[i] - inflow);
    }
  }
}
