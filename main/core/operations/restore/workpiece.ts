import type { Dataset } from '../../data/dataset';
import type { Plane, Region } from '../../data/plane';
import type { LineFit } from '../../estimation/lines/fit-lines';
import type { Psf } from '../../estimation/psf';
import type { Sampling } from '../../spectra/sampling';
import type { Deconvolution } from '../../deconvolution/problem';

/** A problem with bounds that vary from sample to sample. */
export interface BoundedDeconvolution extends Deconvolution {
  /** For `jansson`. */
  readonly lower?: Plane;
  readonly upper?: Plane;
  /** The indices of masked samples whose observed value is a lower bound. */
  readonly saturated?: readonly number[];
}

/** An image or a spectrum, made ready for any method. */
export interface Workpiece {
  /** One for each channel. */
  readonly problems: readonly BoundedDeconvolution[];
  readonly psf: Psf;
  readonly sampling?: Sampling;
  /** For a spectrum: its lines, which do not depend on the method. */
  readonly lineFit?: LineFit;
  /** Present where only this part of the data is being restored. */
  readonly region?: Region;
  /** Where the problems then lie in the data: `region` with a margin. */
  readonly solved?: Region;
  /** What to score a result of `assemble` against. */
  readonly truth?: Dataset;
  /** Turns planes like the problems' into data of the kind that was given. */
  assemble(planes: readonly Plane[]): Dataset;
}
