import { startsWith } from './files/input-file';

const AS_TEXT = 'export the spectrum as text, JCAMP-DX or SPC';
const AS_OME = 'export it as OME-TIFF, from its own program or with Bio-Formats in Fiji';
export const AS_FRAMES =
  'save its frames as SER, TIFF or uncompressed AVI, as with ffmpeg -i FILE frames/%05d.png';
const AS_PICTURE = 'save it as PNG or TIFF';
const UNPACK = 'unpack it first';

const unread = (format: string, remedy: string): string =>
  `is ${format}, which Resolvent does not read; ${remedy}`;

export const CAMERA_RAW = unread(
  'camera raw',
  'develop it to a linear 16-bit TIFF, as with dcraw -4 -T or RawTherapee',
);
export const UNKNOWN_FORMAT = unread(
  'in a binary format',
  'export a picture as TIFF or FITS, and a spectrum as text',
);

/** A few letters turn up in tables by chance, as `WAVE` does in a heading. */
const SHORTEST_IN_TEXT = 6;
const TAB = 9;

type Signature = string | readonly [text: string, offset: number];

/** Files that labs have and Resolvent does not read. The first entry that matches counts. */
const FOREIGN: readonly (readonly [complaint: string, ...signatures: Signature[]])[] = [
  [
    unread('a Bruker OPUS file', 'save it from OPUS as JCAMP-DX or a data point table'),
    '\n\n\xfe\xfe',
  ],
  // AvaSoft 8 signs its files. Versions 6 and 7 open with their number, as the floats 60 and 70.
  [
    unread('an Avantes binary file', 'convert it to ASCII or Excel in AvaSoft'),
    'AVS8',
    'AVS9',
    '\0\0\x70\x42',
    '\0\0\x8c\x42',
  ],
  [unread('a Thermo OMNIC file', AS_TEXT), 'Spectral Data File', 'Spectral Exte File'],
  [unread('a PerkinElmer spectrum', AS_TEXT), 'PEPE'],
  [unread('a Horiba LabSpec file', AS_TEXT), 'LabSpec6', ['NGSNextGen', 1], ['NGSNextGen', 4]],
  [unread('a WITec project', AS_TEXT), 'WIT_PR', 'WIT_DA'],
  [unread('a Zeiss CZI file', AS_OME), 'ZISRAWFILE'],
  [unread('a Nikon ND2 file', AS_OME), '\xda\xce\xbe\x0a'],
  [unread('JPEG 2000, or an early Nikon ND2 file', AS_OME), ['jP  \r\n', 4]],
  [unread('an Olympus OIR file', AS_OME), 'OLYMPUSRAWFORMAT'],
  [unread('a PixInsight XISF file', 'save it from PixInsight as FITS'), 'XISF01'],
  [unread('a DICOM file', 'save it as TIFF from Fiji'), ['DICM', 128]],
  [unread('an NRRD file', 'save it as TIFF from Fiji'), 'NRRD000'],
  [CAMERA_RAW, 'II*\0\x10\0\0\0CR', ['ftypcrx', 4], ['HEAPCCDR', 6], 'FUJIFILMCCD-RAW', 'FOVb'],
  [CAMERA_RAW, 'IIRO', 'IIRS', 'MMOR', 'IIU\0', '\0MRM', ['IIIICwaR', 8]],
  [unread('a HEIF or AVIF picture', AS_PICTURE), ['ftyphei', 4], ['ftypmif1', 4], ['ftypavif', 4]],
  [
    unread('a sound file', 'save its samples as CSV'),
    ['WAVE', 8],
    ['AIFF', 8],
    ['ftypM4A', 4],
    'fLaC',
    'ID3\x03',
    'ID3\x04',
  ],
  [
    unread('an MP4 or QuickTime video', AS_FRAMES),
    ['ftyp', 4],
    ['moov', 4],
    ['mdat', 4],
    ['\x08wide', 3],
  ],
  [unread('a Matroska or WebM video', AS_FRAMES), '\x1a\x45\xdf\xa3'],
  [unread('a Windows Media video', AS_FRAMES), '\x30\x26\xb2\x75\x8e\x66'],
  [unread('an MPEG video', AS_FRAMES), '\0\0\x01\xba', '\0\0\x01\xb3', '\0\0\0\x01\x67'],
  [unread('an Ogg or Flash video', AS_FRAMES), 'OggS\0', 'FLV\x01'],
  [unread('a GIF picture', AS_PICTURE), 'GIF8'],
  [unread('an OpenEXR picture', 'save it as a floating-point TIFF'), '\x76\x2f\x31\x01'],
  [unread('a PDF document', 'give the picture or table itself'), '%PDF-1', '%PDF-2'],
  [
    unread('an OLE file, as of old Excel, Shimadzu or Olympus', 'save it as xlsx, CSV or TIFF'),
    '\xd0\xcf\x11\xe0',
  ],
  [`is compressed with gzip; ${UNPACK}`, '\x1f\x8b\x08'],
  [
    `is a compressed archive; ${UNPACK}`,
    '7z\xbc\xaf',
    'Rar!\x1a',
    '\xfd7zXZ',
    ['1AY&SY', 4],
    ['ustar\0', 257],
    ['ustar  \0', 257],
  ],
  ['is a Git LFS pointer; fetch the file itself with git lfs pull', 'version https://git-lfs'],
];

/** A test number, the header's length, a mark, and then XML in UTF-16. */
const isLeica = (head: Buffer): boolean =>
  startsWith(head, '\x70\0\0\0') && startsWith(head, '*', 8) && startsWith(head, '<\0', 13);

/** What to say of a file in a known format that is not read: its name, and the export to make. */
export function foreignComplaint(head: Buffer): string | undefined {
  const isText = head.subarray(0, 32).every((byte) => byte >= TAB);
  if (isLeica(head)) return unread('a Leica LIF file', AS_OME);
  const matches = (signature: Signature): boolean => {
    const [text, offset] = typeof signature === 'string' ? [signature, 0] : signature;
    return startsWith(head, text, offset) && !(isText && text.length < SHORTEST_IN_TEXT);
  };
  return FOREIGN.find(([, ...signatures]) => signatures.some(matches))?.[0];
}
