// Version 2, of WinSpec and WinView: everything is in the binary header.
import type { Axis } from '../../../core/data/dataset';
import { textIn, type InputFile } from '../../files/input-file';
import type { Reading } from '../../format';
import { isMonotonic } from '../../grid';
import { checkSize } from '../../limits';
import { bytesPerSample } from '../../pixels/samples';
import { RAMAN_SHIFT, WAVELENGTH, WAVENUMBER } from '../../spectra/axes';
import { countingAxis } from '../../spectra/set';
import { binCentres, isIdentity, notesOf, polynomialAt } from '../common';
import { FIELD, HEADER_BYTES, SAMPLE_TYPES, type SensorRegion, type SpeLayout } from './header';

const MAX_ORDER = 5;
/** By the unit of the polynomial, which need not be the one that WinSpec showed. */
const AXES: Readonly<Partial<Record<number, Axis>>> = {
  4: WAVELENGTH,
  5: WAVENUMBER,
  6: RAMAN_SHIFT,
  7: { label: 'Energy', unit: 'eV' },
};

/** The polynomial is in the detector's own pixels, so a binned point takes the middle of its group. */
function pixelsOf(header: Buffer, width: number): Float64Array {
  const [first, last, group] = [0, 2, 4].map((start) => header.readUInt16LE(FIELD.regions + start));
  // Glued and processed files keep a region that no longer describes them.
  if (Math.floor((last - first + 1) / group) !== width) return countingAxis(width, 1);
  return binCentres(width, first, group);
}

function axisOf(header: Buffer, width: number): SensorRegion['axis'] {
  const length = Math.min(header[FIELD.order], MAX_ORDER) + 1;
  const coefficients = Array.from({ length }, (_, term) =>
    header.readDoubleLE(FIELD.coefficients + 8 * term),
  );
  const x = polynomialAt(coefficients, pixelsOf(header, width));
  if (isIdentity(coefficients) || !isMonotonic(x)) return undefined;
  return { x, xAxis: AXES[header[FIELD.calibrationUnit]] ?? { label: 'x' } };
}

export function winSpecLayout(file: InputFile, header: Buffer, { warn }: Reading): SpeLayout {
  const code = header.readInt16LE(FIELD.type);
  const sampleType = SAMPLE_TYPES[code];
  if (!sampleType) throw file.unsupported(`samples of type ${code}`, 'export it as TIFF or text');
  const size = {
    width: header.readUInt16LE(FIELD.width),
    height: header.readUInt16LE(FIELD.height),
  };
  checkSize(file, size);
  const frameBytes = size.width * size.height * bytesPerSample(sampleType);
  const stated = header.readInt32LE(FIELD.frameCount);
  // Some programs leave the count as it was before the series began.
  const held = (file.size - HEADER_BYTES) / frameBytes;
  const isUnderstated = Number.isInteger(held) && held > stated;
  if (isUnderstated) warn(`${file.name} states ${stated} frames and holds ${held}; all were read.`);
  const isTracks = header.readInt16LE(FIELD.regionCount) === size.height;
  const notes = notesOf({
    Date: textIn(header, FIELD.date, 10),
    'Exposure (s)': header.readFloatLE(FIELD.exposure),
    'Temperature (°C)': header.readFloatLE(FIELD.temperature),
    'Laser (nm)': header.readDoubleLE(FIELD.laser),
    Comment: textIn(header, FIELD.comment, 80),
  });
  const regions = [{ ...size, offset: 0, axis: axisOf(header, size.width), isTracks }];
  return { sampleType, frameBytes, regions, notes, frameCount: isUnderstated ? held : stated };
}
