// MetaMorph STK: one directory, private "UIC" tags, and every plane after the first in a row.
import type { PixelSize } from '../../../core/data/metadata';
import { readSettings } from '../../text/headings';
import { pixelSizeFrom } from '../../units';
import type { Directory } from '../directory';
import { countOrOne, singleImage, type StackDescription } from './description';

const PROPERTY = { isCalibrated: 3, width: 4, height: 5, unit: 6 };
const MAX_PROPERTIES = 4096;
const LONGEST_UNIT = 64;

/** The first UIC tag lists pairs of a property's number and its value, or the value's offset. */
function readProperties(directory: Directory): Map<number, number> {
  const { tiff } = directory;
  const { count = 0, offset = 0 } = directory.locate('metamorphSettings') ?? {};
  const bytes = tiff.file.read(offset, 8 * Math.min(count, MAX_PROPERTIES));
  const properties = new Map<number, number>();
  for (let start = 0; start < bytes.length; start += 8) {
    properties.set(tiff.unsigned(bytes, start, 4), tiff.unsigned(bytes, start + 4, 4));
  }
  return properties;
}

function pixelSizeIn(directory: Directory): PixelSize | undefined {
  const { tiff } = directory;
  const properties = readProperties(directory);
  const [isCalibrated, widthAt, heightAt, unitAt] = Object.values(PROPERTY).map((number) =>
    properties.get(number),
  );
  if (!isCalibrated || !widthAt || !heightAt || !unitAt) return undefined;
  const ratioAt = (offset: number): number =>
    tiff.readUnsigned(offset, 4) / tiff.readUnsigned(offset + 4, 4);
  const unit = tiff.file.text(unitAt + 4, Math.min(tiff.readUnsigned(unitAt, 4), LONGEST_UNIT));
  return pixelSizeFrom({ value: ratioAt(widthAt), unit }, { value: ratioAt(heightAt) });
}

export function describeMetaMorph(directory: Directory): StackDescription {
  const planeCount = countOrOne(directory.locate('metamorphPlanes')?.count ?? 1);
  // Each plane's record opens with its distance from the next, which is 0 in a time series.
  const isDeep = directory.number('metamorphPlanes', 0) > 0;
  const sizes = { c: 1, z: isDeep ? planeCount : 1, t: isDeep ? 1 : planeCount };
  const [firstAnnotation] = directory.text('description').split('\0');
  return {
    ...singleImage({ sizes, pixelSize: pixelSizeIn(directory) }),
    flavour: 'MetaMorph',
    planeCount,
    notes: readSettings(firstAnnotation.split(/[\r\n]+/)),
  };
}
