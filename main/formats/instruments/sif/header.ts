// Andor SIF. The format is not published: its sections are known from the names in Andor's SDK
// and from open readers. Each section opens with its version, a number just past 65536.
import type { Size } from '../../../core/data/plane';
import { sum } from '../../../core/numeric/statistics';
import type { InputFile } from '../../files/input-file';
import { checkSize } from '../../limits';
import { checkSpectrumCount, notesOf } from '../common';
import { Cursor } from './cursor';

const LONGEST_COMMENT = 2 ** 24;
/** The sections on shutters and spectrographs differ in every version, and end within this. */
const SETTINGS_REACH = 2 ** 16;
const MAX_TRACKS = 2 ** 14;
/** From this version of the image section, a flag after the time stamps may announce more of them. */
const FLAGGED_VERSION = 65540;

/** Three axes, each with a byte for its quantity and one for its unit. Then the polynomial for x. */
const CALIBRATION = /\n655\d\d(?: [^ -~]){6} ?\r?\n((?:[-+\d.eE]+ ){3,}[-+\d.eE]+) ?\r?\n/;
/** The number of lines before the three labels varies. The last of them is the first label's length. */
const LAST_NUMBER = /^(?:[-+\d.eE ]+\r?\n)*?(\d{1,3})\r?\n(?![-+\d.eE ]+\r?\n)/;

/** A part of the sensor that was read out, in the sensor's pixels from 1. */
export interface Track extends Size {
  readonly left: number;
  readonly binning: number;
}

export interface SifHeader {
  readonly frameCount: number;
  readonly tracks: readonly Track[];
  readonly dataOffset: number;
  readonly coefficients: readonly number[];
  readonly xLabel: string;
  readonly valueLabel: string;
  readonly comment: string;
  readonly notes: Readonly<Record<string, string>>;
}

function readAcquisition(cursor: Cursor): Record<string, string> {
  cursor.expect(/^.*\r?\n\d+ \d\r?\n/, 'first lines');
  const [time, temperature, exposure, accumulations] = cursor.expect(
    /^\d+ \S+ \S+ \S+ (\S+) (\S+) (?:[^] ){5}\S+ (\S+) \S+ \S+ (\S+) /,
    'acquisition settings',
  );
  const [camera] = cursor.expect(/ \d+\r?\n(.*?) ?\r?\n ?\d+ \d+ (?=\d+\r?\n)/, "camera's name");
  cursor.text(cursor.numbers("file's name")[0]);
  const date = new Date(1000 * Number(time));
  // A sensor that had not settled is given as -999.
  const isSettled = Number(temperature) > -273;
  return notesOf({
    Camera: camera,
    Date: date.getTime() > 0 ? date.toISOString() : undefined,
    'Exposure (s)': Number(exposure),
    Accumulations: Number(accumulations),
    'Temperature (°C)': isSettled ? temperature : undefined,
  });
}

function readComment(cursor: Cursor): string {
  const length = Number(cursor.expect(/^\s*655\d\d (\d+)\r?\n/, 'comment')[0]);
  if (length > LONGEST_COMMENT) throw cursor.file.damaged('its comment is impossibly long');
  // The room for it is never cleared, so garbage follows the first zero.
  return cursor.text(length).split('\0')[0];
}

function readTrack(cursor: Cursor): Track {
  const [, left, top, right, bottom, rowBinning, binning] = cursor.numbers('list of tracks');
  const width = Math.floor((Math.abs(right - left) + 1) / binning);
  const height = Math.floor((Math.abs(top - bottom) + 1) / rowBinning);
  checkSize(cursor.file, { width, height });
  return { left: Math.min(left, right), binning, width, height };
}

function skipStamps(cursor: Cursor, count: number): void {
  for (let frame = 0; frame < count; frame++) cursor.expect(/^\s*-?\d+\r?\n/, 'list of times', 64);
}

function readImage(cursor: Cursor): Pick<SifHeader, 'frameCount' | 'tracks' | 'dataOffset'> {
  const { file } = cursor;
  const [version, , , , , frameCount, trackCount, , frameLength] = cursor.numbers('image size');
  const isCount = (count: number): boolean => Number.isInteger(count) && count > 0;
  if (!isCount(frameCount) || !isCount(trackCount) || trackCount > MAX_TRACKS) {
    throw file.damaged('its number of frames or tracks makes no sense');
  }
  checkSpectrumCount(file, frameCount * trackCount);
  const tracks = Array.from({ length: trackCount }, () => readTrack(cursor));
  const length = sum(tracks.map(({ width, height }) => width * height));
  if (frameLength !== undefined && length !== frameLength)
    throw file.damaged('its tracks do not fill its frames');
  skipStamps(cursor, frameCount);
  const [flag] = (version >= FLAGGED_VERSION && cursor.take(/^([01])\r?\n/, 3)) || [];
  if (flag === '1') skipStamps(cursor, frameCount);
  return { frameCount, tracks, dataOffset: cursor.offset };
}

export function readHeader(file: InputFile): SifHeader {
  const cursor = new Cursor(file);
  const acquisition = readAcquisition(cursor);
  const comment = readComment(cursor);
  const [polynomial] = cursor.expect(CALIBRATION, 'calibration', SETTINGS_REACH);
  // The polynomials of the other two axes come before the laser's wavelength.
  const [laser] = cursor.expect(/^.*\r?\n.*\r?\n(.*)\r?\n/, 'calibration');
  const xLabel = cursor.text(Number(cursor.expect(LAST_NUMBER, 'labels')[0]));
  const [valueLabel] = [1, 2].map(() => cursor.text(cursor.numbers('labels')[0]));
  const notes = {
    ...acquisition,
    ...notesOf({ 'Laser (nm)': /raman/i.test(xLabel) ? Number(laser) : undefined }),
  };
  const coefficients = polynomial.split(' ').map(Number);
  return { ...readImage(cursor), coefficients, xLabel, valueLabel, comment, notes };
}
