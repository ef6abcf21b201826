import type { Size } from '../../core/data/plane';
import type { Samples, SampleType } from '../../core/data/raster';
import type { Reading } from '../format';
import { checkSize } from '../limits';
import { bytesPerSample, product, roundingWarning } from '../pixels/samples';
import type { Unit } from './header';
import { applyScaling, decodeScaled, scaledType, storedTypeFor } from './scaling';
import { TiledImage } from './tiles';

/** The array of one unit, as a pile of planes. */
export interface Image extends Size {
  readonly unit: Unit;
  readonly axes: readonly number[];
  readonly planeCount: number;
  readonly sampleType: SampleType;
  /** With the rows in the file's order. */
  readPlane(plane: number): Samples;
}

const isCompressed = (unit: Unit): boolean => unit.text('ZIMAGE') === 'T';

export function holdsImage(unit: Unit): boolean {
  if (!isCompressed(unit) && !['IMAGE', undefined].includes(unit.text('XTENSION'))) return false;
  const axes = unit.axes(isCompressed(unit) ? 'Z' : '');
  return axes.length > 0 && product(axes) > 0;
}

export function openImage(unit: Unit, warn: Reading['warn']): Image {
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
  const planeCount = product(higher);
  if (!tiled) file.require(unit.dataOffset, planeBytes * planeCount);
  const onRounding = (): void => warn(roundingWarning(file.name));
  return {
    ...{ unit, axes, width, height, planeCount },
    sampleType: scaledType(scaling),
    readPlane(plane) {
      if (tiled) return applyScaling(tiled.readPlane(plane, onRounding), scaling);
      const bytes = file.read(unit.dataOffset + plane * planeBytes, planeBytes);
      return decodeScaled(bytes, scaling, onRounding);
    },
  };
}
