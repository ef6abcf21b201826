import type { Size } from '../../core/data/plane';
import { sampleTypeOf, type Raster, type Samples, type SampleType } from '../../core/data/raster';
import { decodePicture } from '../photo/decode';
import { expandPalette } from '../pixels/channels';
import { orient, orientedSize } from '../pixels/orientation';
import { roundingWarning } from '../pixels/samples';
import { readSamples } from './blocks';
import { readPalette, REMEDY, type Page } from './page';
import { PHOTOMETRIC } from './tags';

export interface Appearance extends Size {
  readonly channelCount: number;
  readonly sampleType: SampleType;
}

export interface PageReading {
  /** The page's place among all the file's directories. */
  readonly index: number;
  /** Which of a grey pixel's samples to take, from 0. */
  readonly sample: number;
  warn(message: string): void;
}

export const isGrey = ({ photometric }: Page): boolean => photometric <= PHOTOMETRIC.minIsBlack;

/** Lossy and fax compressions, and colour spaces other than RGB, are left to sharp. */
function needsSharp(page: Page): boolean {
  return !page.compression.expand || page.photometric > PHOTOMETRIC.palette;
}

/** What a page will be once it is read, told without reading it. */
export function appearanceOf(page: Page): Appearance {
  const { directory, photometric, kind, bits } = page;
  const { file } = directory.tiff;
  // Without JPEG, sharp would hand over YCbCr as if it were RGB.
  const isConverted =
    photometric === PHOTOMETRIC.cmyk ||
    (photometric === PHOTOMETRIC.yCbCr && page.compression.name === 'JPEG');
  const isKnown = photometric <= PHOTOMETRIC.palette || isConverted;
  if (needsSharp(page) && (kind !== 'uint' || bits > 8 || !isKnown)) {
    const feature = `${bits}-bit samples in colour space ${photometric} (compression: ${page.compression.name})`;
    throw file.unsupported(feature, REMEDY);
  }
  const size = orientedSize(page, directory.number('orientation', 1));
  const palette = needsSharp(page) ? undefined : readPalette(page);
  if (palette)
    return { ...size, channelCount: palette.length, sampleType: sampleTypeOf(palette[0]) };
  return { ...size, channelCount: isGrey(page) ? 1 : 3, sampleType: page.sampleType };
}

async function readBySharp(page: Page, { index, warn }: PageReading): Promise<readonly Samples[]> {
  const { file } = page.directory.tiff;
  if (page.photometric === PHOTOMETRIC.cmyk)
    warn(`${file.name} is CMYK, and was converted to RGB.`);
  const { channels } = await decodePicture(file, file.location, isGrey(page) ? 1 : 3, index);
  if (channels[0].length !== page.width * page.height)
    throw file.damaged('its size is given twice');
  // sharp stretches one bit to 255.
  return page.bits === 1 && isGrey(page) ? [channels[0].map(Math.sign)] : channels;
}

function readChannels(page: Page, { sample, warn }: PageReading): Samples[] {
  const { file } = page.directory.tiff;
  const wanted = page.photometric === PHOTOMETRIC.rgb ? [0, 1, 2] : [sample];
  const channels = readSamples(page, wanted, () => warn(roundingWarning(file.name)));
  const palette = readPalette(page);
  if (palette) return expandPalette(file, channels[0], palette);
  if (page.photometric !== PHOTOMETRIC.minIsWhite) return channels;
  if (page.kind === 'float') {
    warn(`${file.name} shows its lowest value as white, but states no range; it was not inverted.`);
    return channels;
  }
  const highest = page.kind === 'uint' ? 2 ** page.bits - 1 : -1;
  return [channels[0].map((value) => highest - value)];
}

export async function readRaster(page: Page, reading: PageReading): Promise<Raster> {
  const channels = needsSharp(page)
    ? await readBySharp(page, reading)
    : readChannels(page, reading);
  const { width, height, directory } = page;
  return orient({ width, height, channels }, directory.number('orientation', 1));
}
