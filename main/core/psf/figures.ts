import { createPlane, type Plane } from '../data/plane';
import { clamp } from '../numeric/statistics';
import { fastLength } from '../signal/fast-size';
import { centredPicture } from '../signal/fourier';
import { transferFunction } from '../signal/otf';
import type { Figure, PictureFigure } from '../framework/figure';
import type { Sampling } from '../spectra/sampling';

const MAX_SIDE = 512;
const TRANSFER_SIDE = { least: 64, most: 256 };
const MIN_LINE_TRANSFORM = 512;
/** The floor of the logarithmic scale. */
const MIN_MODULUS = 1e-5;

function binned(kernel: Plane): Plane {
  const factor = Math.ceil(Math.max(kernel.width, kernel.height) / MAX_SIDE);
  const [width, height] = [kernel.width, kernel.height].map((side) => Math.ceil(side / factor));
  const plane = createPlane({ width, height });
  kernel.data.forEach((weight, index) => {
    const row = Math.floor(index / kernel.width / factor);
    plane.data[row * width + Math.floor((index % kernel.width) / factor)] += weight;
  });
  return plane;
}

export function kernelFigure(kernel: Plane): PictureFigure {
  return {
    kind: 'picture',
    id: 'psf',
    title: 'Point spread function',
    caption: `${kernel.width} × ${kernel.height} pixels`,
    plane: binned(kernel),
    scale: 'linear',
  };
}

function pictures(kernel: Plane): Figure[] {
  const wanted = fastLength(2 * Math.max(kernel.width, kernel.height), 16);
  const side = clamp(wanted, TRANSFER_SIDE.least, TRANSFER_SIDE.most);
  const transfer = transferFunction(kernel, { width: side, height: side });
  const { real, imaginary } = transfer;
  const modulus = centredPicture(transfer, (at) =>
    Math.max(MIN_MODULUS, Math.sqrt(real[at] ** 2 + imaginary[at] ** 2)),
  );
  return [
    kernelFigure(kernel),
    {
      kind: 'picture',
      id: 'transfer',
      title: 'Transfer function',
      caption: 'Modulus, from zero frequency at the centre to 0.5 cycles a pixel at the edges',
      plane: modulus,
      scale: 'log',
    },
  ];
}

/** At most `MAX_SIDE` evenly spread indices below `count`. */
function someIndices(count: number): number[] {
  const stride = Math.ceil(count / MAX_SIDE);
  return Array.from({ length: Math.ceil(count / stride) }, (_, index) => index * stride);
}

function plots(kernel: Plane, { step, unit }: Sampling): Figure[] {
  const length = fastLength(Math.max(MIN_LINE_TRANSFORM, 2 * kernel.width), 4);
  const { real, imaginary, columns } = transferFunction(kernel, { width: length, height: 1 });
  const samples = step > 0 ? someIndices(kernel.width) : someIndices(kernel.width).reverse();
  const bins = someIndices(columns);
  const shape = {
    label: 'PSF',
    x: samples.map((index) => (index - (kernel.width >> 1)) * step),
    y: samples.map((index) => kernel.data[index]),
  };
  const modulus = {
    label: '|H|',
    x: bins.map((bin) => bin / (length * Math.abs(step))),
    y: bins.map((bin) => Math.max(MIN_MODULUS, Math.hypot(real[bin], imaginary[bin]))),
  };
  return [
    {
      kind: 'plot',
      id: 'psf',
      title: 'Line shape',
      xAxis: { label: 'Offset', unit },
      yAxis: { label: 'Weight' },
      lines: [shape],
    },
    {
      kind: 'plot',
      id: 'transfer',
      title: 'Transfer function',
      xAxis: { label: 'Frequency', unit: unit && `cycles / ${unit}` },
      yAxis: { label: 'Modulus' },
      logY: true,
      lines: [modulus],
    },
  ];
}

/** The PSF and its transfer function: pictures for an image, and plots for a spectrum. */
export function psfFigures(kernel: Plane, sampling?: Sampling): Figure[] {
  return sampling ? plots(kernel, sampling) : pictures(kernel);
}
