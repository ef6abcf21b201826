import type { SeriesDataset } from '../core/data/dataset';
import { startsWith, type InputFile } from './files/input-file';
import type { Format, Reading } from './format';
import { checkFrameCount, checkSize } from './limits';
import { demosaic } from './pixels/bayer';
import { decodeSamples, splitChannels } from './pixels/samples';
import { stackOf } from './pixels/stack';

const HEADER_BYTES = 178;
const SIGNATURE_BYTES = 14;
const LONGEST_SIDE = 65535;
const FIELD = { colour: 18, byteOrder: 22, width: 26, height: 30, bits: 34, frameCount: 38 };
const TEXT_FIELDS = { Observer: 42, Instrument: 82, Telescope: 122 };
const TEXT_BYTES = 40;
const COLOURS: Readonly<Partial<Record<number, string>>> = {
  ...{ 0: 'mono', 100: 'RGB', 101: 'BGR' },
  ...{ 8: 'RGGB', 9: 'GRBG', 10: 'GBRG', 11: 'BGGR' },
};
const PROBED_BYTES = 2 ** 18;
/** A picture read in the wrong byte order is rougher by far more than this. */
const CLEAR_ROUGHNESS = 4;

/** The spread between like pixels of a row, which is small in the right byte order. */
function roughnessOf(bytes: Buffer, bigEndian: boolean): number {
  const samples = decodeSamples(Buffer.from(bytes), 'uint16', bigEndian);
  // Six samples on, the colour is the same in every layout.
  const stride = 6;
  let sum = 0;
  for (let i = stride; i < samples.length; i++) sum += Math.abs(samples[i] - samples[i - stride]);
  return sum;
}

/**
 * Capture programs write 0 for little-endian, although the specification says 1. They are followed,
 * with a warning where the pixels suggest otherwise. Data shifted to the top of each word look
 * smoother when swapped, so the pixels never decide.
 */
function isBigEndian(
  file: InputFile,
  field: number,
  frameBytes: number,
  reading: Reading,
): boolean {
  if (reading.byteOrder) return reading.byteOrder === 'big';
  const bigEndian = field !== 0;
  const probe = file.read(HEADER_BYTES, Math.min(frameBytes, PROBED_BYTES));
  const hasLowBytes = probe.some(
    (byte, index) => index % 2 === 0 && byte !== 0 && byte !== probe[index + 1],
  );
  const isRough = roughnessOf(probe, bigEndian) > CLEAR_ROUGHNESS * roughnessOf(probe, !bigEndian);
  if (isRough && (bigEndian || hasLowBytes)) {
    const [taken, other] = bigEndian ? ['big', 'little'] : ['little', 'big'];
    reading.warn(
      `${file.name} was read as ${taken}-endian, but looks like noise that way; try --byte-order ${other}.`,
    );
  }
  return bigEndian;
}

function notesOf(header: Buffer): Record<string, string> {
  const entries = Object.entries(TEXT_FIELDS).map(([name, start]) => [
    name,
    header
      .toString('latin1', start, start + TEXT_BYTES)
      .split('\0')[0]
      .trim(),
  ]);
  return Object.fromEntries(entries.filter(([, text]) => text !== ''));
}

function read(file: InputFile, reading: Reading): SeriesDataset {
  const header = file.read(0, HEADER_BYTES);
  const field = (name: keyof typeof FIELD): number => header.readUInt32LE(FIELD[name]);
  const [width, height, bits] = [field('width'), field('height'), field('bits')];
  checkSize(file, { width, height });
  if (bits < 1 || bits > 16) throw file.damaged(`it claims ${bits} bits in a sample`);
  const colour = COLOURS[field('colour')];
  if (!colour)
    throw file.unsupported(`the colour layout ${field('colour')}`, 'save it as mono or RGB');
  const isMosaic = colour.length === 4 && colour !== 'mono' && reading.colour !== 'off';
  const stride = colour.length === 3 ? 3 : 1;
  const sampleType = bits > 8 ? 'uint16' : 'uint8';
  const frameBytes = width * height * stride * Math.ceil(bits / 8);
  const held = Math.floor((file.size - HEADER_BYTES) / frameBytes);
  checkFrameCount(file, field('frameCount'), held, reading.warn);
  const frameCount = field('frameCount') || held;
  const bigEndian =
    bits > 8 && frameCount > 0 && isBigEndian(file, field('byteOrder'), frameBytes, reading);
  if (isMosaic)
    reading.warn(`${file.name} is a Bayer mosaic (${colour}); its colours were interpolated.`);

  const metadata = { notes: { ...notesOf(header), Colour: colour, 'Bits per sample': `${bits}` } };
  const channelCount = isMosaic ? 3 : stride;
  return stackOf(
    file,
    { width, height, frameCount, channelCount, sampleType, metadata },
    (index) => {
      const bytes = file.read(HEADER_BYTES + index * frameBytes, frameBytes);
      const channels = splitChannels(decodeSamples(bytes, sampleType, bigEndian), stride);
      const raster = { width, height, channels: colour === 'BGR' ? channels.reverse() : channels };
      return isMosaic ? demosaic(raster, colour) : raster;
    },
  );
}

/** Programs sign the file as they like, so a header is also known by its fields making sense. */
function matches(head: Buffer): boolean {
  if (startsWith(head, 'LUCAM-RECORDER')) return true;
  if (head.length < HEADER_BYTES) return false;
  const isWithin = (name: keyof typeof FIELD, least: number, most: number): boolean =>
    head.readUInt32LE(FIELD[name]) >= least && head.readUInt32LE(FIELD[name]) <= most;
  return (
    /^[ -~]*\0*$/.test(head.toString('latin1', 0, SIGNATURE_BYTES)) &&
    head.readUInt32LE(FIELD.colour) in COLOURS &&
    isWithin('byteOrder', 0, 1) &&
    isWithin('width', 1, LONGEST_SIDE) &&
    isWithin('height', 1, LONGEST_SIDE) &&
    isWithin('bits', 1, 16)
  );
}

export const ser: Format = {
  name: 'SER',
  endings: ['.ser'],
  matches,
  read,
};
