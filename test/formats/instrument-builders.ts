// Instruments' files, put together from the formats' descriptions with none of the product's code.
import { deflateRawSync, deflateSync } from 'node:zlib';
import { buf as crc32 } from 'crc-32';
import { bytesOf } from './support';

const latin = (text) => Buffer.from(text, 'latin1');
const words = (...values) => bytesOf(Uint32Array.from(values));
export const floats = (values) => bytesOf(Float32Array.from(values));

/** A block of zeros with fields of the form `[offset, type, value]`, such as `[42, 'UInt16LE', 3]`. */
function record(length, fields) {
  const bytes = Buffer.alloc(length);
  for (const [offset, type, value] of fields) {
    if (type === 'text') bytes.write(value, offset, 'latin1');
    else bytes[`write${type}`](value, offset);
  }
  return bytes;
}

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

export function zipFile(members, deflate = true) {
  const [parts, entries] = [[], []];
  for (const [name, content] of Object.entries(members)) {
    const bytes = Buffer.from(content);
    const stored = deflate ? deflateRawSync(bytes) : bytes;
    const offset = Buffer.concat(parts).length;
    parts.push(
      record(30, [
        [0, 'text', 'PK\x03\x04'],
        [26, 'UInt16LE', name.length],
      ]),
      latin(name),
      stored,
    );
    const entry = record(46, [
      [0, 'text', 'PK\x01\x02'],
      [10, 'UInt16LE', deflate ? 8 : 0],
      [16, 'Int32LE', crc32(bytes)],
      [20, 'UInt32LE', stored.length],
      // The size stands in the ZIP64 extension, as it does for a large member.
      [24, 'UInt32LE', 0xffffffff],
      [28, 'UInt16LE', name.length],
      [30, 'UInt16LE', 12],
      [42, 'UInt32LE', offset],
    ]);
    entries.push(entry, latin(name), words(0x80001, bytes.length, 0));
  }
  const [data, directory] = [Buffer.concat(parts), Buffer.concat(entries)];
  const end = record(22, [
    [0, 'text', 'PK\x05\x06'],
    [12, 'UInt32LE', directory.length],
    [16, 'UInt32LE', data.length],
  ]);
  return Buffer.concat([data, directory, end]);
}

/** The members of a workbook, from the XML of each sheet's rows. */
export function workbookParts(sheets, strings = '') {
  const names = Object.keys(sheets);
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="r/${type}" Target="${target}"/>`;
  const links = names.map((name) => link(name, 'worksheet', `/xl/${name}.xml`));
  return {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}${link('s', 'sharedStrings', 'strings.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

function element(type, bytes) {
  if (bytes.length > 0 && bytes.length <= 4)
    return Buffer.concat([words(type + (bytes.length << 16)), bytes], 8);
  return Buffer.concat([words(type, bytes.length), bytes], 8 + 8 * Math.ceil(bytes.length / 8));
}

const matrix = (name, flags, shape, parts) =>
  element(
    14,
    Buffer.concat([
      element(6, words(flags, 0)),
      element(5, words(...shape)),
      element(1, latin(name)),
      ...parts,
    ]),
  );

/** Doubles, stored in bytes as MATLAB stores small whole numbers. */
export const matArray = (name, shape, real, imaginary) =>
  matrix(
    name,
    imaginary ? 0x806 : 6,
    shape,
    [real, imaginary].filter(Boolean).map((part) => element(2, Buffer.from(part))),
  );

export const matText = (name, text) =>
  matrix(name, 4, [1, text.length], [element(16, latin(text))]);

export const matCell = (name, members) => matrix(name, 1, [1, members.length], members);

export function matStruct(name, fields) {
  const names = Object.keys(fields).map((field) => field.padEnd(8, '\0'));
  return matrix(
    name,
    2,
    [1, 1],
    [element(5, words(8)), element(1, latin(names.join(''))), ...Object.values(fields)],
  );
}

export function matFile(variables, compressed = false) {
  const pack = (bytes) => [words(15, deflateSync(bytes).length), deflateSync(bytes)];
  const header = latin(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`);
  return Buffer.concat([header, ...(compressed ? variables.flatMap(pack) : variables)]);
}

/** The video is the second stream, after one of sound. */
export function aviFile(
  { code = '\0\0\0\0', width, height, bits = 8, palette = [], count },
  frames,
) {
  const chunk = (name, bytes) =>
    Buffer.concat([latin(name), words(bytes.length), bytes, Buffer.alloc(bytes.length % 2)]);
  const list = (name, type, ...parts) => chunk(name, Buffer.concat([latin(type), ...parts]));
  const header = (type) =>
    chunk(
      'strh',
      record(56, [
        [0, 'text', type],
        [20, 'UInt32LE', 1],
        [24, 'UInt32LE', 25],
        [32, 'UInt32LE', count ?? frames.length],
      ]),
    );
  const bitmap = record(40, [
    [4, 'Int32LE', width],
    [8, 'Int32LE', height],
    [14, 'UInt16LE', bits],
    [16, 'text', code],
  ]);
  const streams = [
    list('LIST', 'strl', header('auds'), chunk('strf', Buffer.alloc(18))),
    list(
      'LIST',
      'strl',
      header('vids'),
      chunk('strf', Buffer.concat([bitmap, Buffer.from(palette)])),
    ),
  ];
  const [first, ...later] = frames.map((frame) => chunk('01dc', Buffer.from(frame)));
  return Buffer.concat([
    list(
      'RIFF',
      'AVI ',
      list('LIST', 'hdrl', ...streams),
      list('LIST', 'movi', chunk('00wb', Buffer.of(1, 2, 3)), first),
    ),
    list('RIFF', 'AVIX', list('LIST', 'movi', ...later)),
  ]);
}

/** An HDF5 file from `{ path: { data, shape, … } }`, by the HDF5 library's own writer. */
export async function hdf5File(location, arrays) {
  const { File, ready } = await import('h5wasm/node');
  await ready;
  const file = new File(location, 'w');
  for (const [path, { attributes = {}, ...array }] of Object.entries(arrays)) {
    const [name, group] = path.split('/').reverse();
    const parent = group ? (file.get(group) ?? file.create_group(group)) : file;
    const dataset = parent.create_dataset({ name, ...array });
    for (const [key, value] of Object.entries(attributes)) dataset.create_attribute(key, value);
  }
  file.close();
  return location;
}
