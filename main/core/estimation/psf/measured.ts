import { refusePsf, type Psf, type PsfSubject } from '../../psf/kernel';
import { edgePsf } from './edge';
import { measureLine } from './marked-line';
import { markedStarPsf, starsPsf } from './stars';

/** The PSF of a model that is cut from the data. An argument that was left out is undefined. */
export function measuredPsf(
  model: string,
  given: Readonly<Record<string, number>>,
  subject: PsfSubject,
): Psf {
  const { x, y } = given;
  if (subject.sampling)
    return measureLine(subject, subject.sampling, given.position, given.halfWidth);
  if (model === 'stars') return starsPsf(subject);
  if (model === 'star') return markedStarPsf(subject, { x, y }, given.radius);
  if (x === undefined) return edgePsf(subject);
  if (y === undefined) refusePsf(`The PSF "edge:${x}" must be written edge, or edge:X,Y.`);
  return edgePsf(subject, { x, y });
}
