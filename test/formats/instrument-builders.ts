// Instruments' files, put together from the formats' descriptions with none of the product's code.
import { floats, latin, record, words } from './fields';
import { bytesOf } from './support';

export function winSpecFile(
  { width, height = 1, frames = 1, polynomial = [], fields = [] },
  values,
) {
  const header = record(4100, [
    [42, 'UInt16LE', width],
    [656, 'UInt16LE', height],
    [108, 'Int16LE', 3],
    [1446, 'Int32LE', frames],
    [3100, 'UInt8', 4],
    [3101, 'UInt8', Math.max(polynomial.length - 1, 0)],
    ...polynomial.map((value, term) => [3263 + 8 * term, 'DoubleLE', value]),
    ...fields,
  ]);
  return Buffer.concat([header, bytesOf(Uint16Array.from(values))]);
}

/** Two frames of two one-row regions, each frame followed by a time stamp. */
export function lightFieldFile() {
  const data = floats([1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, -1, -1]);
  const header = record(4100, [
    [678, 'UInt32LE', 4100 + data.length],
    [1992, 'FloatLE', 3],
    [2996, 'UInt32LE', 0x01234567],
  ]);
  const footer = `<SpeFormat xmlns="spe"><DataFormat>
    <DataBlock type="Frame" count="2" pixelFormat="MonochromeFloating32" stride="28" calibrations="1">
      <DataBlock type="Region" width="3" height="1" stride="12" calibrations="2"/>
      <DataBlock type="Region" width="2" height="1" stride="8" calibrations="3"/>
    </DataBlock></DataFormat><Calibrations>
    <WavelengthMapping id="1"><WavelengthError>500,1 501,1 502,1 503,1 504,1</WavelengthError></WavelengthMapping>
    <SensorMapping id="2" x="2" xBinning="1"/><SensorMapping id="3" x="0" xBinning="2"/>
    </Calibrations></SpeFormat>`;
  return Buffer.concat([header, data, latin(footer)]);
}

/** A track is `left top right bottom rowBinning columnBinning`. */
export function sifFile(
  { tracks, frames = 1, polynomial = '0 1 0 0', comment = '', old = false },
  values,
) {
  const label = polynomial === '0 1 0 0' ? 'Pixel number' : 'Wavelength';
  const stamps = (time) => `${time}\n`.padStart(11).repeat(frames);
  const header = [
    'Andor Technology Multi-Channel File\n65538 1\n',
    '65567 0 0 1 1500000000 -60 \0 \0 \0 \x01 \0 0 0.25 0.3 0.3 4 \0 1 1e-06 0 1 5\nDU420 \n 1024 255 5\na.sif \n',
    `65538 ${comment.length + 4}\n${comment}\0\n7\n\n65538 \x01 \x02 \x03 \0 0 0\n`,
    old ? '' : '65540 0 0 500 0 0 1200 1200\n0 SR303i\n-1\n',
    `65539 \x02 \0 \x01 \0 \x01 \0\n${polynomial}\n0 1 0 0\n0 1 0 0\n422\n26\n26\n${old ? '' : '1\n'}`,
    `${label.length}\n${label}6\nCounts12\nPixel number${old ? 65538 : 65541} 1 255 1024 1 `,
    `${frames} ${tracks.length} ${values.length} ${values.length / frames}\n`,
    ...tracks.map((track) => `65538 ${track} 0\n`),
    stamps(0) + (old ? '' : `1\n${stamps(1122186)}`),
  ];
  return Buffer.concat([latin(header.join('')), floats(values), latin('0\n0\n')]);
}

/** A subfile is `{ exponent, z, points, data }`. */
export function spcFile(
  { flags = 0, exponent = -128, points, order = 'LE', fields = [] },
  subfiles,
  axis = Buffer.alloc(0),
) {
  const header = record(512, [
    [0, 'UInt8', flags],
    [1, 'UInt8', order === 'LE' ? 0x4b : 0x4c],
    [3, 'Int8', exponent],
    [4, `UInt32${order}`, points],
    [8, `Double${order}`, 900],
    [16, `Double${order}`, 700],
    [24, `UInt32${order}`, subfiles.length],
    [28, 'UInt8', 13],
    [29, 'UInt8', 4],
    [30, 'UInt8', 4],
    ...fields,
  ]);
  const parts = subfiles.flatMap(({ exponent = 0, z = 0, points = 0, data }) => [
    record(32, [
      [1, 'Int8', exponent],
      [4, `Float${order}`, z],
      [16, `UInt32${order}`, points],
    ]),
    data,
  ]);
  return Buffer.concat([header, axis, ...parts]);
}

export function oldSpcFile(values) {
  const header = record(256, [
    [1, 'UInt8', 0x4d],
    [2, 'Int16LE', 32],
    [4, 'FloatLE', values.length],
    [8, 'FloatLE', 400],
    [12, 'FloatLE', 500],
    [16, 'UInt8', 3],
  ]);
  return Buffer.concat([
    header,
    bytesOf(Uint16Array.from(values.flatMap((value) => [value >> 16, value]))),
  ]);
}

/** A line scan with room for `capacity` spectra. */
export function wdfFile(x, spectra, capacity = spectra.length) {
  const block = (name, ...parts) => {
    const content = Buffer.concat(parts);
    return Buffer.concat([latin(name), words(0, content.length + 16, 0), content]);
  };
  const header = record(512, [
    [60, 'UInt32LE', x.length],
    [64, 'UInt32LE', capacity],
    [72, 'UInt32LE', spectra.length],
    [84, 'UInt32LE', 1],
    [152, 'UInt32LE', 6],
    [156, 'FloatLE', 1e7 / 532],
  ]);
  const positions = Float64Array.from({ length: capacity }, (_, index) => 2.5 * index);
  return Buffer.concat([
    block('WDF1', header.subarray(16)),
    block('DATA', Buffer.concat([floats(spectra.flat())], 4 * x.length * capacity)),
    block('XLST', words(1, 1), floats(x)),
    block('ORGN', words(1, 2 ** 31 + 3, 5), record(16, [[0, 'text', 'X']]), bytesOf(positions)),
  ]);
}
