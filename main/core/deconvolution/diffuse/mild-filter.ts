import { cropPlane, type Plane, type Size } from '../../data/plane';
import { withArena, type Arena } from '../../kernels/arena';
import { Grid } from '../../kernels/grid';
import { rescale } from '../../kernels/pointwise';
import { CircularBlur } from '../../operators/circular-blur';
import { placeFrame } from '../../operators/placement';
import { Extension } from '../../signal/boundary';
import { fastSize } from '../../signal/fast-size';
import { transferFunction } from '../../signal/otf';
import { levelGain } from '../../signal/starlet';
import type { Units } from '../padded-domain';
import type { Deconvolution } from '../problem';

/** The filter is (1 + r) H* / (|H|² + r). A smaller r sharpens more, and lets in more noise. */
const RIDGE = 0.5;
/** The bands' noise is summed over a spectrum of this many samples a side. */
const SPECTRUM_SIDE = 128;

/**
 * Undoes what the PSF only weakened, and is the matched filter where it passes little. So its noise
 * stays below the data's. The result is in `arena`, less `offset` and divided by `scale`.
 */
export function filterMildly(
  problem: Deconvolution,
  { offset, scale }: Units,
  arena: Arena,
): Plane {
  const { observed, psf, boundary } = problem;
  const filtered = arena.plane(observed);
  const { size, frame } = placeFrame(observed, { psf: twice(psf), boundary }, fastSize);
  withArena((temporary) => {
    const [data, scene] = temporary.planes(size, 2);
    new Extension(observed, size, frame, boundary).extend(observed, data);
    rescale(data.data, (1 + RIDGE) / scale, (-(1 + RIDGE) * offset) / scale);
    const blur = CircularBlur.of(psf, Grid.of(size), temporary);
    blur.solveNormal(data, scene, { smoothing: 0, ridge: RIDGE });
    cropPlane(scene, frame, filtered);
  });
  return filtered;
}

/** The filter reaches about twice as far as the PSF. */
const twice = ({ width, height }: Size): Size => ({ width: 2 * width, height: 2 * height });

/** The share of white noise's variance that the filter leaves in each band of the starlet. */
export function bandNoise(psf: Plane, levels: number): number[] {
  const side = SPECTRUM_SIDE;
  const { real, imaginary, columns } = transferFunction(psf, { width: side, height: side });
  const along = (gainAt: (frequency: number) => number): Float64Array =>
    Float64Array.from({ length: side }, (_, k) => gainAt(k / side));
  const power = real.map((part, i) => {
    const gain = part ** 2 + imaginary[i] ** 2;
    const copies = i % columns === 0 ? 1 : 2;
    return copies * gain * ((1 + RIDGE) / (gain + RIDGE) / side) ** 2;
  });
  let finer = along(() => 1);
  return Array.from({ length: levels }, (_, level) => {
    const coarser = along((frequency) => levelGain(level, frequency)).map(
      (gain, k) => gain * finer[k],
    );
    let share = 0;
    for (let y = 0, i = 0; y < side; y++) {
      for (let x = 0; x < columns; x++)
        share += power[i++] * (finer[x] * finer[y] - coarser[x] * coarser[y]) ** 2;
    }
    finer = coarser;
    return share;
  });
}
