// How much sharper a restoration is than its data. The peak of a PSF is the mean of its transfer
// function (as in the Strehl ratio), and goes inversely with its area. The data's transfer is |H|.
// The result's is |H| times the gain that the method has applied, which is the root of the ratio of
// the two power spectra. So detail that a prior adds where the PSF passes nothing counts for nothing.
import { cropPlane, type Plane, type Region, type Size } from '../data/plane';
import { remembering } from '../data/remembered';
import { standardDeviation } from '../numeric/statistics';
import { transferFunction } from '../signal/otf';
import { PowerSpectrum } from '../signal/power-spectrum';
import { spreadRegions } from '../signal/tiling';
import { HANN } from '../signal/windows';

/** Longer segments resolve the transfer more finely, and leave fewer to average. */
const SIDES = { image: 64, spectrum: 128 };
/** The busiest few hold nearly all the power, and more would slow a preview. */
const MAX_SEGMENTS = 9;
const MAX_CANDIDATES = { image: 10, spectrum: 400 };

/** Of the segments that overlap by half and lie clear of the border. */
function busiestSegments(observed: Plane, size: Size, margin: Size): Region[] {
  const most = observed.height > 1 ? MAX_CANDIDATES.image : MAX_CANDIDATES.spectrum;
  const inner = {
    width: observed.width - 2 * margin.width,
    height: observed.height - 2 * margin.height,
  };
  if (inner.width < size.width || inner.height < size.height) return [];
  const gapsIn = (room: number, side: number): number =>
    Math.min(Math.floor((2 * room) / side), most - 1);
  const scored = spreadRegions(inner, size, gapsIn).map(({ left, top }) => {
    const region = { ...size, left: left + margin.width, top: top + margin.height };
    return { region, score: standardDeviation(cropPlane(observed, region).data) };
  });
  const usable = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  return usable.slice(0, MAX_SEGMENTS).map(({ region }) => region);
}

const rememberedSegments = remembering(busiestSegments);

/** Over all frequencies, given the half that a real transform keeps. The width is even. */
function meanOverSpectrum({ width, height }: Size, valueAt: (index: number) => number): number {
  const columns = width / 2 + 1;
  let total = 0;
  for (let i = 0; i < columns * height; i++) {
    const hasNoMirror = i % columns === 0 || i % columns === columns - 1;
    total += (hasNoMirror ? 1 : 2) * valueAt(i);
  }
  return total / (width * height);
}

/** |H| for each frequency of a segment: the root mean square over its cell of a finer grid. */
function transferOver(segment: Size, psf: Plane): Float64Array {
  const finenessOf = (length: number, side: number): number =>
    2 ** Math.ceil(Math.log2(Math.max((2 * length - 1) / side, 1)));
  const [across, down] = [
    finenessOf(psf.width, segment.width),
    finenessOf(psf.height, segment.height),
  ];
  const fine = { width: across * segment.width, height: down * segment.height };
  const { real, imaginary, columns } = transferFunction(psf, fine);
  const cellColumns = segment.width / 2 + 1;
  const [power, count] = [0, 1].map(() => new Float64Array(cellColumns * segment.height));
  for (let i = 0; i < real.length; i++) {
    const row = Math.round(Math.floor(i / columns) / down) % segment.height;
    const cell = row * cellColumns + Math.round((i % columns) / across);
    power[cell] += real[i] ** 2 + imaginary[i] ** 2;
    count[cell]++;
  }
  return power.map((total, cell) => Math.sqrt(total / count[cell]));
}

/** The width of the blur before, over that after. Undefined where the data is too small or is flat. */
export function sharpeningOf(observed: Plane, estimate: Plane, psf: Plane): number | undefined {
  const isImage = observed.height > 1;
  const size = isImage
    ? { width: SIDES.image, height: SIDES.image }
    : { width: SIDES.spectrum, height: 1 };
  const segments = rememberedSegments(observed, size, {
    width: psf.width >> 1,
    height: psf.height >> 1,
  });
  if (segments.length === 0) return undefined;
  const scale = standardDeviation(cropPlane(observed, segments[0]).data);
  const [before, after] = [observed, estimate].map((plane) => {
    const power = new PowerSpectrum(size, { taper: HANN, scale });
    for (const segment of segments) power.add(cropPlane(plane, segment));
    return power.total;
  });
  const transfer = transferOver(size, psf);
  const restored = (i: number): number =>
    Math.min(transfer[i] * Math.sqrt(after[i] / before[i]) || 0, 1);
  const ratio = meanOverSpectrum(size, restored) / meanOverSpectrum(size, (i) => transfer[i]);
  return ratio > 0 ? ratio ** (isImage ? 1 / 2 : 1) : undefined;
}
