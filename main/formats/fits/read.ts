import type { Dataset, SeriesDataset } from '../../core/data/dataset';
import { describeSize, sameSize, type Size } from '../../core/data/plane';
import type { Samples, SampleType } from '../../core/data/raster';
import { listSome } from '../../core/display/numbers';
import { parseAnnotation } from '../annotation';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { gridColumns, headingOf } from '../grid';
import { checkSize } from '../limits';
import {
  bytesPerSample,
  convertSamples,
  flipRows,
  product,
  roundingWarning,
} from '../pixels/samples';
import { stackOf } from '../pixels/stack';
import { readTable } from './binary-table';
import { ANNOTATION_KEYWORD, readUnits, type Unit } from './header';
import { fromFitsUnit, metadataOf } from './metadata';
import { applyScaling, decodeScaled, scaledType, storedTypeFor } from './scaling';
import { TiledImage } from './tiles';

/** The array of one unit, as a pile of planes. */
interface Image extends Size {
  readonly unit: Unit;
  readonly axisCount: number;
  readonly channelCount: number;
  readonly frameCount: number;
  readonly sampleType: SampleType;
  /** With the top row first. */
  readPlane(plane: number): Samples;
}

const isCompressed = (unit: Unit): boolean => unit.text('ZIMAGE') === 'T';

function holdsImage(unit: Unit): boolean {
  if (!isCompressed(unit) && !['IMAGE', undefined].includes(unit.text('XTENSION'))) return false;
  const axes = unit.axes(isCompressed(unit) ? 'Z' : '');
  return axes.length > 0 && product(axes) > 0;
}

function openImage(unit: Unit, primary: Unit, warn: Reading['warn']): Image {
  const { file } = unit;
  const prefix = isCompressed(unit) ? 'Z' : '';
  const axes = unit.axes(prefix);
  const [width, height = 1, ...higher] = axes;
  checkSize(file, { width, height });
  const stored = storedTypeFor(unit.bitDepth(prefix));
  const blank = unit.hint(unit.text('BLANK') ? 'BLANK' : 'ZBLANK');
  const scaling = { stored, blank, zero: unit.number('BZERO', 0), step: unit.number('BSCALE', 1) };
  const tiled = prefix ? new TiledImage(unit) : undefined;
  const planeBytes = width * height * bytesPerSample(stored);
  if (!tiled) file.require(unit.dataOffset, planeBytes * product(higher));
  const onRounding = (): void => warn(roundingWarning(file.name));
  const channelCount = higher[0] === 3 && unit.text('CTYPE3') === 'RGB' ? 3 : 1;
  return {
    ...{ unit, width, height, channelCount },
    axisCount: axes.length,
    frameCount: product(higher) / channelCount,
    sampleType: scaledType(scaling),
    readPlane(plane) {
      const samples = tiled
        ? applyScaling(tiled.readPlane(plane, onRounding), scaling)
        : decodeScaled(
            file.read(unit.dataOffset + plane * planeBytes, planeBytes),
            scaling,
            onRounding,
          );
      if ((unit.text('ROWORDER') ?? primary.text('ROWORDER')) !== 'TOP-DOWN')
        flipRows(samples, width);
      return samples;
    },
  };
}

/** A one-dimensional array, on the linear or logarithmic axis that its header describes. */
function readLine(image: Image, primary: Unit, reading: Reading): Dataset {
  const { unit, width } = image;
  const step = unit.hint('CD1_1') || unit.hint('CDELT1');
  const y = Float64Array.from(image.readPlane(0));
  const metadata = { ...metadataOf(unit, primary), pixelSize: undefined };
  if (!step)
    return gridColumns(unit.file, { width: 1, height: width, values: y, metadata }, reading);
  const [origin, reference] = [unit.number('CRVAL1', 0), unit.number('CRPIX1', 1)];
  const label = unit.text('CTYPE1') ?? 'x';
  const positionOf = (index: number): number => {
    const distance = step * (index + 1 - reference);
    if (label.endsWith('-LOG')) return origin * Math.exp(distance / origin);
    return unit.hint('DC-FLAG') === 1 ? 10 ** (origin + distance) : origin + distance;
  };
  const values = Float64Array.from({ length: 2 * width }, (_, i) =>
    i % 2 ? y[i >> 1] : positionOf(i / 2),
  );
  const axes = [
    { label, unit: fromFitsUnit(unit.text('CUNIT1')) },
    { label: 'y', unit: metadata.valueUnit },
  ];
  return gridColumns(
    unit.file,
    { width: 2, height: width, values, names: axes.map(headingOf), metadata },
    reading,
  );
}

function warnAboutParts(images: readonly Image[], kept: readonly Image[], { warn }: Reading): void {
  const { file } = images[0].unit;
  const nameOf = ({ unit }: Image): string => unit.text('EXTNAME') ?? 'unnamed';
  const others = images.filter((image) => !kept.includes(image));
  if (others.length > 0) {
    const list = listSome(others.map((image) => `${nameOf(image)} (${describeSize(image)})`));
    warn(
      `Left out the extensions of ${file.name} that differ in size from its first image: ${list}.`,
    );
  }
  if (new Set(kept.map(nameOf).map((name) => name.replace(/\d+$/, ''))).size > 1) {
    warn(
      `The extensions of ${file.name} (${listSome(kept.map(nameOf))}) were all taken as frames; choose with --select.`,
    );
  }
  if (kept[0].unit.text('BAYERPAT') && kept[0].channelCount === 1) {
    warn(`${file.name} is a raw Bayer mosaic, and was read as grey; debayer it first for colour.`);
  }
}

function readFrames(images: readonly Image[], primary: Unit, reading: Reading): SeriesDataset {
  const [first] = images;
  const { width, height, channelCount } = first;
  const kept = images.filter(
    (image) => sameSize(image, first) && image.channelCount === channelCount,
  );
  warnAboutParts(images, kept, reading);
  const sampleType = kept.every((image) => image.sampleType === first.sampleType)
    ? first.sampleType
    : 'float64';
  const frameCount = kept.reduce((count, image) => count + image.frameCount, 0);
  const layout = { ...first, frameCount, sampleType, metadata: metadataOf(first.unit, primary) };
  return stackOf(first.unit.file, layout, (index) => {
    let [part, frame] = [0, index];
    while (frame >= kept[part].frameCount) frame -= kept[part++].frameCount;
    const channels = Array.from({ length: channelCount }, (_, channel) =>
      convertSamples(kept[part].readPlane(frame * channelCount + channel), sampleType),
    );
    return { width, height, channels };
  });
}

export function readFits(file: InputFile, reading: Reading): Dataset {
  const units = readUnits(file);
  const [primary] = units;
  const images = units.filter(holdsImage).map((unit) => openImage(unit, primary, reading.warn));
  const pictures = images.filter((image) => image.axisCount > 1);
  if (pictures.length > 0) return readFrames(pictures, primary, reading);
  if (images.length > 1)
    reading.warn(`${file.name} has ${images.length} arrays; the first was taken.`);
  if (images.length > 0) return readLine(images[0], primary, reading);
  const table = units.find((unit) => unit.text('XTENSION') === 'BINTABLE');
  const grid = table && readTable(table, reading.warn);
  if (!grid)
    throw file.refusal('holds no image and no binary table of numbers; check that it is whole');
  const { xAxis, yAxis } = parseAnnotation(primary.text(ANNOTATION_KEYWORD));
  const names = xAxis && yAxis && grid.width === 2 ? [xAxis, yAxis].map(headingOf) : grid.names;
  return gridColumns(file, { ...grid, names }, reading);
}
