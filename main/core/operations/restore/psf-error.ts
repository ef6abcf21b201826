// An estimated PSF is never quite right. With an error δH in its transfer function, the data holds
// δH · scene, which no restoration can explain: a noise that grows with the scene's edges (Ji and
// Wang, 2012). Left out of the noise, it comes back as ringing.

import { totalOverMiddle } from '../../deconvolution/model/noise-colour';
import type { Deconvolution } from '../../deconvolution/problem';
import { busiestPart, SAMPLE_SIDE } from '../../deconvolution/sample';
import { asymmetryOf } from '../../psf/taps';
import { contrastOf } from '../../signal/contrast';
import { norm } from '../../numeric/statistics';
import type { Psf } from '../../psf/kernel';

export interface PsfError {
  /** The size of δH at the middle frequencies, where H is 1 at the lowest. */
  readonly transfer: number;
  /** The noise grows by at most this factor, so that very clean data keeps its detail. */
  readonly maxFactor: number;
}

/**
 * A camera's tone curve, sharpening and compression are no convolution, so its photographs fit any
 * kernel less well. A greater error trades texture for less ringing. Fitted to simulated shakes.
 */
const ERRORS = {
  exact: { transfer: 0, maxFactor: 1 },
  linear: { transfer: 0.02, maxFactor: 1.5 },
  photograph: { transfer: 0.04, maxFactor: 4 },
} satisfies Record<string, PsfError>;

/** A kernel from a formula or a bead is nearly the same turned by half a circle. A shake is not. */
const MAX_ASYMMETRY = 0.3;

/** A file does not say where its kernel came from, but an irregular one can only have been found from data. */
function isEstimate({ kernel, facts }: Psf): boolean {
  return facts.model === 'file' ? asymmetryOf(kernel) > MAX_ASYMMETRY : facts.applied === true;
}

/** @param isPhotograph Whether a camera has processed the data. */
export function errorOf(psf: Psf, isPhotograph: boolean): PsfError {
  if (!isEstimate(psf)) return ERRORS.exact;
  return isPhotograph ? ERRORS.photograph : ERRORS.linear;
}

/** The problem with its noise raised to the level of the PSF's error, where that is the greater. */
export function withPsfError<P extends Deconvolution>(problem: P, error: PsfError): P {
  if (error.transfer === 0) return problem;
  const { noise, noiseColour = 0, sensorNoise = noise, psf } = problem;
  const contrast = contrastOf(busiestPart(problem, SAMPLE_SIDE).observed);
  // White noise has a gradient of twice its deviation. A scene's gradient is nearly white too, so a
  // blur scales it by the kernel's norm.
  const sceneContrast =
    Math.sqrt(Math.max(contrast ** 2 - 4 * sensorNoise ** 2, 0)) / norm(psf.data);
  const factor = (error.transfer * sceneContrast * totalOverMiddle(noiseColour)) / noise;
  if (!(factor > 1)) return problem;
  return { ...problem, noise: noise * Math.min(factor, error.maxFactor), sensorNoise };
}
