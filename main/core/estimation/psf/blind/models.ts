// The power spectrum proposes smears, disks and Gaussians. A camera's own processing rules its highest
// frequencies, so it is asked on smaller copies of the picture too.

import type { Plane } from '../../../data/plane';
import { cached } from '../../../numeric/cached';
import { principalAxes, spreadOf } from '../../../psf/kernel';
import { diskKernel, gaussianKernel, motionKernel } from '../../../psf/shapes';
import { estimateMotion } from '../parametric/motion';
import { periodogramOf, type Periodogram } from '../parametric/periodogram';
import { estimateDisk, estimateGaussian } from '../parametric/round';
import { scalesOf, shrunk, type View } from './view';

/** A smaller copy has too few frequencies to fit. */
const MIN_SIDE = 90;
/** A deviation whose standard error is a greater share of it than this says nothing. */
const MAX_UNCERTAINTY = 0.1;
/** In pixels. Anything smaller is the softness of a sharp picture. */
const MIN_SIZE = { length: 2.5, radius: 1.2, sigma: 0.3 };

export interface Proposal {
  readonly model: 'blind' | 'motion' | 'disk' | 'gaussian';
  /** The model's arguments, by name and in order. */
  readonly values: Readonly<Record<string, number>>;
  readonly kernel: Plane;
}

const rounded = (value: number): number => +value.toFixed(2);

function smearOf(length: number, angle: number): Proposal {
  const values = { length: rounded(Math.max(length, MIN_SIZE.length)), angle: rounded(angle) };
  return { model: 'motion', values, kernel: motionKernel(values.length, values.angle) };
}

export function diskOf(radius: number): Proposal {
  const values = { radius: rounded(Math.max(radius, MIN_SIZE.radius)) };
  return { model: 'disk', values, kernel: diskKernel(values.radius) };
}

export function gaussianOf(sigma: number): Proposal {
  const values = { sigma: rounded(Math.max(sigma, MIN_SIZE.sigma)) };
  return { model: 'gaussian', values, kernel: gaussianKernel(values.sigma) };
}

/** A kernel's standard deviations along its principal axes. */
export const axesOf = (kernel: Plane): ReturnType<typeof principalAxes> =>
  principalAxes(spreadOf(kernel));

export class Proposer {
  /** By how much each copy is smaller. */
  readonly scales: readonly number[];
  private readonly periodograms = new Map<number, Periodogram>();

  constructor(private readonly view: View) {
    this.scales = scalesOf(view, MIN_SIDE);
  }

  smearAt(scale: number): Proposal {
    const { length, angle } = estimateMotion(this.periodogramAt(scale));
    return smearOf(scale * length, angle);
  }

  diskAt(scale: number): Proposal {
    return diskOf(scale * estimateDisk(this.periodogramAt(scale)));
  }

  /** The deviations of a Gaussian blur, from the copies that show one clearly. */
  deviations(): number[] {
    return this.scales.flatMap((scale) => {
      const { sigma, uncertainty } = estimateGaussian(this.periodogramAt(scale));
      return uncertainty <= MAX_UNCERTAINTY ? [scale * sigma] : [];
    });
  }

  private periodogramAt(scale: number): Periodogram {
    return cached(this.periodograms, scale, () => periodogramOf(shrunk(this.view, scale).observed));
  }
}
