import { inpaint } from '../../signal/inpainting';
import { movingMean } from '../../spectra/running-sums';
import { rowOf } from '../../spectra/sampling';
import { findCosmicRays } from './cosmic-rays';
import { varianceAt, type NoiseLaw } from './noise/law';
import { measureLineNoise } from './noise/measure-noise';
import { shapeVariances } from './noise/shape-noise';
import { renderComponents } from './render';
import type { Search } from './search';
import type { Leftover } from './seeds';

/** The level under the lines is a mean within this reach. Less would make its own noise matter. */
const GROUND_REACH = { widths: 2, samples: 8 };
/** In a spectrum this long, a change to a smaller share of the lines cannot move the noise. */
const LONG_SPECTRUM = { samples: 50_000, share: 0.03 };
/** On a line, a ray is set against this share of the line's height too, since misfit can be sharp. */
const MISFIT_SHARE = 0.03;

export interface SurveyOptions {
  /** The noise, where the user has stated it. */
  readonly law?: NoiseLaw;
  readonly findsCosmicRays?: boolean;
}

/** What the components found so far leave of the whole spectrum, and how noisy that is. */
export class Survey {
  readonly cosmicRays: number[] = [];
  /** After each update, the root mean square of the leftover about its own running mean. */
  readonly residuals: number[] = [];
  leftover: Leftover;
  /** How many components there were when the noise was last measured with any. */
  private measuredWith = 0;

  constructor(
    private readonly search: Search,
    private readonly psf: Float32Array,
    private readonly options: SurveyOptions,
  ) {
    this.leftover = this.update();
  }

  /** Follows a change of the components. It masks any cosmic rays that now show. */
  update(): Leftover {
    const { search } = this;
    const { observed, mask, instrument, components, standards } = search;
    const { length } = observed;
    const whole = { start: 0, length };
    const images = renderComponents(
      components.all,
      instrument,
      whole,
      Math.sqrt(search.noise.floor),
    );
    const values = new Float64Array(length);
    for (let i = 0; i < length; i++) values[i] = observed[i] - images[i];
    const levels = movingMean(
      values,
      Math.max(GROUND_REACH.widths * instrument.width, GROUND_REACH.samples),
    );
    let squares = 0;
    for (let i = 0; i < length; i++) {
      squares += mask[i] * (values[i] - levels[i]) ** 2;
      levels[i] += images[i];
    }
    const variances = shapeVariances(components.all, instrument, whole, standards.provenError);
    const isNews = this.measureNoise(values, levels, variances);
    const { noise } = search;
    for (let i = 0; i < length; i++)
      variances[i] += noise.factors[i] * varianceAt(noise, levels[i]);
    this.leftover = { values, variances, mask };
    if (isNews && this.options.findsCosmicRays && this.maskRays(images)) return this.update();
    this.residuals.push(Math.sqrt(squares / length));
    return this.leftover;
  }

  /** Says whether there was cause to. */
  private measureNoise(
    residual: Float64Array,
    levels: Float64Array,
    misfits: Float64Array,
  ): boolean {
    const { search } = this;
    const { mask, instrument } = search;
    const count = search.components.all.length;
    const isSame = Math.abs(count - this.measuredWith) < LONG_SPECTRUM.share * count;
    if (mask.length > LONG_SPECTRUM.samples && isSame) return false;
    const isRough = this.residuals.length === 0;
    const evidence = { residual, levels, misfits, mask, width: instrument.width, isRough };
    search.noise = measureLineNoise(evidence, this.options.law);
    this.measuredWith = count;
    return true;
  }

  /** Says whether there were any. */
  private maskRays(images: Float64Array): boolean {
    const { observed, mask, instrument, noise } = this.search;
    const { values, variances } = this.leftover;
    const doubts = movingMean(images, instrument.width / 2);
    for (let i = 0; i < doubts.length; i++)
      doubts[i] = variances[i] + (MISFIT_SHARE * doubts[i]) ** 2;
    const rays = findCosmicRays(
      { values, mask, variances: doubts },
      observed,
      this.psf,
      noise.gain,
    );
    if (rays.length === 0) return false;
    const filled = inpaint(rowOf(values), rays).data;
    for (const index of rays) {
      mask[index] = 0;
      observed[index] = images[index] + filled[index];
      this.cosmicRays.push(index);
    }
    return true;
  }
}
