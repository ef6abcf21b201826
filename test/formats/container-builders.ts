// ZIP, workbook, MATLAB, AVI and HDF5 files, put together with none of the product's code.
import { deflateRawSync, deflateSync } from 'node:zlib';
import { buf as crc32 } from 'crc-32';
import { latin, record, words } from './fields';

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
