// PSF fitting, as in DAOPHOT (Stetson, 1987): sources that overlap are fitted together, over a level
// background, by weighted least squares.

import { clipRegion, type Plane, type Region } from '../../data/plane';
import { levenbergMarquardt, standardErrors } from '../../numeric/levenberg-marquardt';
import { dot, finiteRange } from '../../numeric/statistics';
import { addRun, BORDER, type Profile } from './profile';
import type { FittedSource, Source } from './source';

/** A source's spread, in squares of the PSF's deviation. Beyond these it is a defect, or extended. */
export const SPREADS = { min: -0.5, max: 1.2 };
/** How far a source may move in one fit, as a share of the PSF's extent. */
const MAX_MOVE = 0.2;
/** The misfit is judged where a source has this share of its peak. */
const CORE_LEVEL = 0.05;
/** χ² must exceed its count by this many of its own deviations before the excess is believed. */
const CHANCE = 4;
/** A step of a tenth of a standard error changes no result that matters. */
const FIT = { maxIterations: 12, tolerance: 0.1 };

export type Free = keyof Source;
export const SHAPE: readonly Free[] = ['x', 'y', 'flux', 'spread'];

/** What is left of a frame. */
export interface Remainder {
  readonly residual: Plane;
  /** 1 over the deviation of a sample's noise, and 0 where it is masked. */
  weightAt(index: number): number;
}

export interface GroupFit {
  readonly sources: FittedSource[];
  readonly chiSquare: number;
}

function unionOf(boxes: readonly Region[]): Region {
  const xs = finiteRange(boxes.flatMap(({ left, width }) => [left, left + width]));
  const ys = finiteRange(boxes.flatMap(({ top, height }) => [top, top + height]));
  return { left: xs.min, top: ys.min, width: xs.max - xs.min, height: ys.max - ys.min };
}

/** The data around a group of sources, with every other source taken off. */
export class Cutout {
  private readonly region: Region;
  /** For each sample: its index in the frame, and in an image of `Profile`. */
  private readonly inFrame: Int32Array;
  private readonly inImage: Int32Array;
  private readonly data: Float64Array;
  /** 1 over each sample's deviation. */
  private readonly weights: Float64Array;
  /** Of each source and each unknown. Making them anew at every step takes longer than filling them. */
  private readonly images: Float64Array[] = [];
  private readonly columns: Float64Array[] = [];

  /** @param present The sources that the residual already lacks. */
  constructor(
    private readonly remainder: Remainder,
    private readonly profile: Profile,
    group: readonly Source[],
    present: readonly Source[] = group,
  ) {
    const { residual } = remainder;
    const box = unionOf(group.map((source) => profile.boxOf(source)));
    this.region = clipRegion(box, residual) ?? { left: 0, top: 0, width: 0, height: 0 };
    const { left, top, width, height } = this.region;
    this.inFrame = new Int32Array(width * height);
    this.inImage = new Int32Array(width * height);
    this.weights = new Float64Array(width * height);
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) {
        this.inFrame[i] = (top + y) * residual.width + left + x;
        this.inImage[i] = (y + BORDER) * (width + 2 * BORDER) + x + BORDER;
        this.weights[i] = remainder.weightAt(this.inFrame[i]);
      }
    }
    this.data = this.lightOf(present);
    for (let i = 0; i < this.data.length; i++) this.data[i] += residual.data[this.inFrame[i]];
  }

  /** Puts these sources in the place of those that were present. */
  commit(sources: readonly Source[]): void {
    const light = this.lightOf(sources);
    const { data } = this.remainder.residual;
    for (let i = 0; i < light.length; i++) data[this.inFrame[i]] = this.data[i] - light[i];
  }

  /** Of these sources as they are, over the best background. */
  chiSquareOf(sources: readonly Source[]): number {
    const { weights } = this;
    const misfits = this.residualsOf(this.lightOf(sources), 0);
    return dot(misfits, misfits) - (dot(misfits, weights) ** 2 / dot(weights, weights) || 0);
  }

  /** @param freeOf Which of a source's values to fit. */
  fit(start: readonly Source[], freeOf: (source: Source) => readonly Free[]): GroupFit {
    const slots = start.flatMap((source, index) => freeOf(source).map((name) => ({ index, name })));
    const sourcesAt = (values: ArrayLike<number>, base = start): Source[] => {
      const sources = base.map(({ x, y, flux, spread }) => ({ x, y, flux, spread }));
      slots.forEach(({ index, name }, slot) => (sources[index][name] = values[slot]));
      return sources;
    };
    const bounds = slots.map(({ index, name }) => this.boundsOf(start[index], name));
    const { images } = this;
    const solution = levenbergMarquardt(
      {
        start: [...slots.map(({ index, name }) => start[index][name]), 0],
        lower: bounds.map(([lower]) => lower),
        upper: bounds.map(([, upper]) => upper),
        residuals: (values) =>
          this.residualsOf(this.lightOf(sourcesAt(values)), values[slots.length]),
        jacobian: (values) => {
          const sources = sourcesAt(values);
          const columns = slots.map(({ index, name }, slot) =>
            this.derivative(images[index], sources[index].flux, name, slot),
          );
          return [...columns, this.weights];
        },
      },
      FIT,
    );
    const exact = start.map(() => ({ x: 0, y: 0, flux: 0, spread: 0 }));
    const errors = sourcesAt(standardErrors(solution.covariance()), exact);
    const sources = sourcesAt(solution.parameters).map((source, index) => ({
      ...source,
      errors: errors[index],
      ...this.judge(source, images[index], solution.residuals),
    }));
    return { sources, chiSquare: solution.chiSquare };
  }

  private boundsOf(source: Source, name: Free): [number, number] {
    const { sigma, reach } = this.profile;
    if (name === 'flux') return [0, Infinity];
    if (name === 'spread') return [SPREADS.min * sigma ** 2, SPREADS.max * sigma ** 2];
    return [source[name] - MAX_MOVE * reach, source[name] + MAX_MOVE * reach];
  }

  /** It leaves each source's image in `images`. */
  private lightOf(sources: readonly Source[]): Float64Array {
    const { inImage, region } = this;
    const size = (region.width + 2 * BORDER) * (region.height + 2 * BORDER);
    const light = new Float64Array(inImage.length);
    for (let index = 0; index < sources.length; index++) {
      const image = (this.images[index] ??= new Float64Array(size));
      const { flux } = sources[index];
      this.profile.draw(sources[index], region, image);
      for (let i = 0; i < light.length; i += region.width)
        addRun(light, i, flux, image, inImage[i], region.width);
    }
    return light;
  }

  /** In place of `light`. */
  private residualsOf(light: Float64Array, background: number): Float64Array {
    for (let i = 0; i < light.length; i++)
      light[i] = this.weights[i] * (light[i] + background - this.data[i]);
    return light;
  }

  /** A shift is a fourth-order difference of the image, and a spread is half its Laplacian. */
  private derivative(image: Float64Array, flux: number, name: Free, slot: number): Float64Array {
    const { inImage, weights } = this;
    const pitch = this.region.width + 2 * BORDER;
    const step = name === 'x' ? 1 : pitch;
    const column = (this.columns[slot] ??= new Float64Array(weights.length));
    for (let i = 0; i < column.length; i++) {
      const at = inImage[i];
      let change = image[at];
      if (name === 'spread') {
        change =
          flux *
          ((image[at - 1] + image[at + 1] + image[at - pitch] + image[at + pitch]) / 2 -
            2 * change);
      } else if (name !== 'flux') {
        const near = image[at - step] - image[at + step];
        change = (flux * (8 * near - image[at - 2 * step] + image[at + 2 * step])) / 12;
      }
      column[i] = weights[i] * change;
    }
    return column;
  }

  private judge(
    { flux }: Source,
    image: Float64Array,
    residuals: Float64Array,
  ): Pick<FittedSource, 'misfit' | 'significance'> {
    const least = CORE_LEVEL * finiteRange(image).max;
    let [signal, squares, count] = [0, 0, 0];
    for (let i = 0; i < residuals.length; i++) {
      const share = image[this.inImage[i]];
      if (share < least || this.weights[i] === 0) continue;
      signal += (flux * share * this.weights[i]) ** 2;
      squares += residuals[i] ** 2;
      count++;
    }
    const excess = Math.max(0, squares - count - CHANCE * Math.sqrt(2 * count));
    return { misfit: Math.sqrt(excess / signal) || 0, significance: Math.sqrt(signal) };
  }
}
