import { convolve } from '../../operators/blur';
import { difference, drawPlane, type Plane } from '../../data/plane';
import { norm, sum } from '../../numeric/statistics';
import { centredPicture } from '../../signal/fourier';
import { inpaintGaps } from '../../signal/inpainting';
import { PowerSpectrum } from '../../signal/power-spectrum';
import { HANN } from '../../signal/windows';

/** Keeps the logarithm finite where an image is flat. */
const MIN_AMPLITUDE = 1e-30;

/**
 * log₁₀ of each frequency's amplitude, with zero frequency at index floor(size / 2). The mean is
 * removed and a Hann window applied, so that the frame's border draws no cross over the rest.
 */
export function fourierView(image: Plane): Plane {
  const { total, window, layout } = new PowerSpectrum(image, { taper: HANN }).add(
    inpaintGaps(image),
  );
  const gain = (norm(window.across) * norm(window.down)) / (sum(window.across) * sum(window.down));
  return centredPicture(layout, (at) => Math.log10(gain * Math.sqrt(total[at]) + MIN_AMPLITUDE));
}

/** The length of the Sobel gradient, in the data's units a pixel. */
export function edgeView({ width, height, data }: Plane): Plane {
  return drawPlane({ width, height }, (x, y) => {
    const [left, right] = [Math.max(x - 1, 0), Math.min(x + 1, width - 1)];
    const [above, row, below] = [Math.max(y - 1, 0), y, Math.min(y + 1, height - 1)];
    const alongRow = (r: number): number => data[r * width + right] - data[r * width + left];
    const alongColumn = (c: number): number => data[below * width + c] - data[above * width + c];
    const dx = alongRow(above) + 2 * alongRow(row) + alongRow(below);
    const dy = alongColumn(left) + 2 * alongColumn(x) + alongColumn(right);
    return Math.sqrt(dx * dx + dy * dy) / 8;
  });
}

/** What the estimate, blurred again, leaves unexplained. With no PSF it is the plain difference. */
export function residualView(observed: Plane, estimate: Plane, psf?: Plane): Plane {
  return difference(observed, psf ? convolve(inpaintGaps(estimate), psf) : estimate);
}
