import { blurUnitOf, resolvePsf } from '../../main/core/estimation/psf';
import { subjectOf } from '../../main/core/estimation/psf/subject';

/** The PSF for an image or a spectrum. With no data it is the two-dimensional one. */
export function psfFor(source, data?, warn: (message: string) => void = () => undefined) {
  return resolvePsf(source, subjectOf(data, blurUnitOf(source), warn));
}
