import type { Arena } from '../../kernels/arena';
import { Stencil } from '../../kernels/stencil';
import { trimmed } from '../../psf/kernel';
import type { Deconvolution } from '../problem';
import { Layout, placeFrame } from '../layout';
import { PaddedDomain } from '../padded-domain';
import { DirectPasses } from './direct-passes';
import type { LucyPasses } from './passes';
import { TransformPasses } from './transform-passes';

/** The quicker way to convolve with this PSF. The two differ only in their rounding errors. */
export function choosePasses(given: Deconvolution, scale: number, arena: Arena): LucyPasses {
  const problem = { ...given, psf: trimmed(given.psf) };
  const units = { offset: 0, scale };
  const placement = placeFrame(problem, 0, Stencil.sizeFor);
  return Stencil.fits(problem.psf, placement.size) && Stencil.beatsTransforms(problem.psf)
    ? new DirectPasses(new Layout(problem, units, placement, arena))
    : new TransformPasses(new PaddedDomain(problem, units, 0, arena));
}
