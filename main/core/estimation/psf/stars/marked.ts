import type { Plane, Point } from '../../../data/plane';
import { estimateNoise } from '../../../noise/estimate-noise';
import {
  CLICK_REACH,
  markedPixel,
  refusePsf,
  type Psf,
  type PsfSubject,
} from '../../../psf/kernel';
import { medianAround } from '../../../psf/spot';
import { around, brightestIn, summitFrom } from '../../../signal/patch';
import { kernelOf, reachFor } from './average';
import { cutStar } from './cutout';
import { MIN_SIGNAL_TO_NOISE, noiseOf, roomAround } from './find';
import { withoutNeighbours } from './neighbours';
import { coreAbout, hasFlatTop, MAX_EXTENT, measureSource, signalToNoise } from './source';
import type { Source } from './source';

const MIN_RADIUS = 2;

function sourceNear(plane: Plane, pixel: Point, reach: number, noise: number): Source {
  const summit = summitFrom(plane, brightestIn(plane, around(plane, pixel, reach)));
  const background = medianAround(plane, summit, MAX_EXTENT / 2);
  const source = measureSource(plane, summit, coreAbout(plane, summit, background), noise);
  if (source && signalToNoise(source) >= MIN_SIGNAL_TO_NOISE) return source;
  return refusePsf("No clear star stands at the PSF's mark; mark a bright one that is on its own.");
}

/** The PSF of an image from the star or bead nearest a marked pixel. */
export function markedStarPsf(subject: PsfSubject, mark: Point, radius?: number): Psf {
  const plane = subject.plane();
  const noise = noiseOf(plane);
  const pixel = markedPixel(plane, mark, 'star');
  const searched = Math.min(CLICK_REACH, Math.ceil(radius ?? Infinity));
  const star = sourceNear(plane, pixel, searched, noise);
  const reach = Math.ceil(radius ?? reachFor(star.major, plane));
  if (reach < MIN_RADIUS) refusePsf(`The PSF's star needs a radius of ${MIN_RADIUS} or more.`);
  // Wings that lie outside the frame are known from their other side.
  if (roomAround(plane, star) < (radius ?? star.major)) {
    refusePsf(
      'The PSF cut at the marked star runs off the edge; mark another, or change the reach.',
    );
  }
  if (estimateNoise(plane) > 0 && hasFlatTop(plane, star)) {
    subject.warn('The marked star has a flat top and may be saturated; mark a fainter one.');
  }
  const cut = cutStar(plane, star, reach, noise);
  const { spot, isBlended } = withoutNeighbours(cut, reach, star.minor);
  if (isBlended) {
    subject.warn(
      'Another peak is joined to the marked star, and counts as blur; mark a lone star.',
    );
  }
  const facts = { model: 'star', x: star.x, y: star.y, radius: reach };
  return { kernel: kernelOf(spot, reach, star.major), facts };
}
