import { type Dataset, type SpectralAxes } from '../../../core/data/dataset';
import { sum } from '../../../core/numeric/statistics';
import type { InputFile } from '../../files/input-file';
import type { Reading } from '../../format';
import { checkSize } from '../../limits';
import { greyStackOf } from '../../pixels/stack';
import { WAVELENGTH } from '../../spectra/axes';
import { spectraOrPictures } from '../../spectra/set';
import { binCentres, isIdentity, polynomialAt, readSamples } from '../common';
import { readHeader, type SifHeader } from './header';

const FRAME_CALIBRATION = /Calibration data for frame \d+ *:(.*)/g;
/** Whatever Solis showed, the polynomial of a spectrograph is in nanometres. */
const SPECTRAL_LABEL = /wave|raman|energy/i;

/** A scan in steps has a polynomial for each frame, in the comment. */
function polynomialsOf({ comment, frameCount, coefficients }: SifHeader): (readonly number[])[] {
  const listed = [...comment.matchAll(FRAME_CALIBRATION)].map(([, terms]) =>
    terms.split(',').map(Number),
  );
  return listed.length === frameCount ? listed : [coefficients];
}

function axesOf(file: InputFile, header: SifHeader): SpectralAxes | undefined {
  const [{ left, binning, width }] = header.tracks;
  const polynomials = polynomialsOf(header);
  if (isIdentity(polynomials[0]) || !polynomials[0].slice(1).some(Boolean)) return undefined;
  checkSize(file, { width, height: polynomials.length });
  const pixels = binCentres(width, left, binning);
  const isSpectral = polynomials.length > 1 || SPECTRAL_LABEL.test(header.xLabel);
  return {
    x: polynomials.map((coefficients) => polynomialAt(coefficients, pixels)),
    xAxis: isSpectral ? WAVELENGTH : { label: header.xLabel || 'x' },
    yAxis: { label: header.valueLabel || 'Counts' },
  };
}

/** The signal. Any reference and background that follow it in the file are left out. */
export function read(file: InputFile, reading: Reading): Dataset {
  const header = readHeader(file);
  const { tracks, frameCount, dataOffset, notes } = header;
  const [{ width, left }] = tracks;
  if (tracks.some((track) => track.width !== width || track.left !== left)) {
    throw file.unsupported('tracks of different widths', 'export it as ASCII');
  }
  const height = sum(tracks.map((track) => track.height));
  const frameBytes = 4 * width * height;
  file.require(dataOffset, frameCount * frameBytes);
  const layout = { width, height, frameCount, sampleType: 'float32', metadata: { notes } } as const;
  const series = greyStackOf(file, layout, (frame) =>
    readSamples(file, dataOffset + frame * frameBytes, width * height, 'float32'),
  );
  const readout = { axes: axesOf(file, header), isTracks: tracks.length === height };
  return spectraOrPictures(file, series, readout, reading);
}
