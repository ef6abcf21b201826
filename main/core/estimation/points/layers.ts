import { copyPlane, cropPlane, type Plane } from '../../data/plane';
import { varianceAt, varianceLineOf, type VarianceLine } from '../../deconvolution/model/variance';
import type { Deconvolution } from '../../deconvolution/problem';
import { withArena, type Arena } from '../../kernels/arena';
import { copy, fill, mix, rescale } from '../../kernels/pointwise';
import { robustDeviation } from '../../numeric/robust';
import { finiteRange, quantile, sparseSample } from '../../numeric/statistics';
import { BlurOperator } from '../../operators/blur';
import { marginsOf } from '../../signal/boundary';
import { smoothLevels } from '../../signal/starlet';
import type { Remainder } from './cutout';
import type { Profile } from './profile';
import { deposit, sourceTaps, type Source } from './source';

/** The background is smoothed over this many deviations of the PSF, so that it takes little of a point. */
const BACKGROUND_REACH = 4.5;
/** The errors of a PSF reach about this many of its deviations from a source. */
const HALO_REACH = 2.3;
const CLUTTER_SAMPLES = 10_000;

/** The number of starlet levels that smooth over about this many samples, and how far they really do. */
function levelsFor(reach: number): { count: number; variance: number } {
  const count = Math.max(1, Math.round(Math.log2(3 * reach ** 2 + 1) / 2));
  return { count, variance: (4 ** count - 1) / 3 };
}

/** A frame as the light of its sources, a smooth background and a residual. */
export class Layers implements Remainder {
  readonly light: Plane;
  readonly background: Plane;
  readonly residual: Plane;
  readonly variance: VarianceLine;
  private readonly observed: Plane;
  private readonly blur: BlurOperator;

  constructor(
    readonly problem: Deconvolution,
    readonly profile: Profile,
    arena: Arena,
  ) {
    const { observed, psf } = problem;
    [this.light, this.background, this.residual] = arena.planes(observed, 3);
    this.observed = arena.copy(observed);
    this.blur = new BlurOperator(psf, observed, 'unknown', arena);
    this.variance = varianceLineOf(problem);
  }

  /** Redraws the sources with all their wings, and fits the background to what they leave. */
  update(sources: readonly Source[]): void {
    const { light, background, residual } = this;
    if (sources.length === 0) fill(light.data, 0);
    else withArena((arena) => this.blur.forward(this.sceneOf(sources, arena), light));
    mix(residual.data, [1, this.observed.data], [-1, light.data]);
    fill(background.data, 0);
    // Smoothing the remainder once more (Tukey's twicing) follows a curved background.
    withArena((arena) => {
      const smooth = arena.plane(residual);
      for (let pass = 0; pass < 2; pass++) {
        copy(residual.data, smooth.data);
        smoothLevels(smooth, 0, levelsFor(BACKGROUND_REACH * this.profile.sigma).count);
        mix(background.data, [1, background.data], [1, smooth.data]);
        mix(residual.data, [1, residual.data], [-1, smooth.data]);
      }
    });
  }

  weightAt(index: number): number {
    if (this.problem.mask?.data[index] === 0) return 0;
    const level = this.background.data[index] + this.light.data[index];
    return 1 / Math.sqrt(varianceAt(this.variance, level));
  }

  /** The correlation of a plane with the PSF: the matched filter for a point. */
  matched(plane: Plane, arena: Arena): Plane {
    const scene = arena.plane(this.blur.domain);
    this.blur.adjoint(plane, scene);
    const { left, top } = marginsOf(this.problem.psf);
    return cropPlane(scene, { ...this.blur.range, left, top }, arena.plane(plane));
  }

  /** Each source's peak, spread as far as the errors of a PSF reach. */
  halo(arena: Arena): Plane {
    const halo = arena.copy(this.light);
    const { sigma } = this.profile;
    const { count, variance } = levelsFor(HALO_REACH * sigma);
    smoothLevels(halo, 0, count);
    rescale(halo.data, 1 + variance / sigma ** 2);
    return halo;
  }

  /**
   * The frame without its sources. Under each, its own photon noise and the PSF's error would pass for
   * structure, so the residual there is shrunk to the share that the rest of the frame would have.
   * @param psfError A share of a source's peak.
   */
  withoutSources(psfError: number): Plane {
    const clutter = robustDeviation(sparseSample(this.residual.data, CLUTTER_SAMPLES)) ** 2;
    return withArena((arena) => {
      const rest = this.halo(arena);
      for (let y = 0; y < rest.height; y++) this.shrinkRow(rest, y, psfError, clutter);
      return copyPlane(rest);
    });
  }

  /** The flux of a point that peaks as high as all but a hundredth of the residual. */
  clutterFlux(): number {
    const heights = sparseSample(this.residual.data, CLUTTER_SAMPLES).map(Math.abs);
    return quantile(heights, 0.99) / finiteRange(this.problem.psf.data).max;
  }

  /** Turns a row of the halo into that of `withoutSources`. */
  private shrinkRow({ width, data }: Plane, y: number, psfError: number, clutter: number): void {
    const { background, residual, light, variance } = this;
    for (let i = y * width; i < (y + 1) * width; i++) {
      const sky = varianceAt(variance, background.data[i]);
      const lit = varianceAt(variance, background.data[i] + light.data[i]);
      const doubt = lit - sky + (psfError * data[i]) ** 2;
      const share = 1 / (1 + Math.max(doubt, 0) / Math.max(sky, clutter));
      data[i] = background.data[i] + share * residual.data[i];
    }
  }

  private sceneOf(sources: readonly Source[], arena: Arena): Plane {
    const scene = arena.plane(this.blur.domain);
    const { left, top } = marginsOf(this.problem.psf);
    for (const { x, y, flux, spread } of sources) {
      deposit(scene, flux, sourceTaps(x + left, spread, 6), sourceTaps(y + top, spread, 6));
    }
    return scene;
  }
}
