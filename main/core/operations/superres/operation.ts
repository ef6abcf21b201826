import { CALIBRATION_INPUTS } from '../../calibration/series';
import {
  imageOf,
  NO_SHIFT,
  type Dataset,
  type ImageDataset,
  type Metadata,
  type Shift,
} from '../../data/dataset';
import { regridded } from '../../data/metadata';
import type { Plane, Region } from '../../data/plane';
import { planesOf } from '../../data/raster';
import { beforeOfFrames } from '../../framework/before';
import type { Context } from '../../framework/context';
import { defineOperation } from '../../framework/operation';
import { factorsOf } from '../../operators/sampling/footprint';
import { enlargedOver, MeanOfRead, meanShiftOf } from './before';
import { movementFigure, shiftFigures } from './figures';
import { warnAboutMovement } from './fit-warnings';
import { auto } from './methods/auto';
import { leastSquares } from './methods/least-squares';
import { minEnergy } from './methods/min-energy';
import { pathsOf } from './movement';
import type { Reconstruction, Scan } from './problem';
import { scanOf } from './scan-inputs';
import { scoresOf } from './scores';
import { cellsOf } from './tiles';

/**
 * The coordinates are those of the first frame, so its own shift is taken off. The result can
 * overshoot the converter's limit, so that no longer marks saturation.
 */
function finerMetadata(
  { series, factor }: Scan,
  { field, frames }: Reconstruction,
  { warn }: Context,
): Metadata {
  const { pixelSize, valueUnit, notes, header } = series.metadata;
  const { across, down } = factorsOf(factor, series.height === 1);
  const { shift } = frames[0];
  if (header && !shift) {
    warn("The first frame matched no other, so its header's coordinates may not fit the result.");
  }
  const { dx, dy } = shift ?? NO_SHIFT;
  const placement = { left: field.left / across - dx, top: field.top / down - dy, across, down };
  return regridded({ pixelSize, valueUnit, notes, header }, placement);
}

/** A line as a curve over the sensor's cells, whose centres lie at whole numbers. */
function spectrumOf({ raster, metadata }: ImageDataset, field: Region, factor: number): Dataset {
  const y = Float64Array.from(raster.channels[0]);
  const x = y.map((_, cell) => (field.left + cell + 0.5) / factor - 0.5);
  const yAxis = { label: 'Value', unit: metadata.valueUnit };
  return { kind: 'spectrum', x, y, xAxis: { label: 'Cell' }, yAxis, metadata };
}

/** Where something moved, in the result's pixels. */
function movedParts({ moved, field, isPartial }: Reconstruction): Region[] {
  if (!moved) return [];
  const factors = { across: field.width / moved.width, down: field.height / moved.height };
  const corner = isPartial ? field : { left: 0, top: 0 };
  return pathsOf(moved)
    .map((path) => cellsOf(path, factors))
    .map((box) => ({ ...box, left: box.left + corner.left, top: box.top + corner.top }));
}

export const superres = defineOperation({
  name: 'superres',
  label: 'Super-resolve',
  description: 'Combine frames shifted by parts of a pixel into one finer image.',
  inputs: {
    data: {
      label: 'Frames',
      help: 'A stack, several files, a folder of frames or a session.',
      accepts: ['series', 'image'],
      interpretation: 'frames',
    },
    shifts: {
      label: 'Shifts',
      help: 'A table of dx,dy in sensor pixels, a row for each frame; else the session’s, or estimated.',
      accepts: ['table'],
      interpretation: 'table',
    },
    ...CALIBRATION_INPUTS,
    truth: {
      label: 'Truth',
      help: 'The true fine image, to score the result against.',
      accepts: ['image'],
      interpretation: 'frames',
      advanced: true,
    },
  },
  parameters: {
    factor: {
      kind: 'number',
      label: 'Factor',
      help: 'How many times finer the result is; auto takes it from the session, the shifts or the frame count.',
      unit: '×',
      default: 'auto',
      keywords: ['auto'],
      integer: true,
      min: 2,
      max: 16,
      slider: { min: 2, max: 8 },
      flag: true,
    },
  },
  methods: [auto, leastSquares, minEnergy],
  async run({ inputs, method, settings, values, region }, context) {
    const whole = await scanOf(inputs, settings.factor, context);
    // A captured line is a spectrum, as one frame of it is. Files keep their own shape.
    const isSpectrum = whole.series.height === 1 && whole.series.scan !== undefined;
    const read = new MeanOfRead(whole.series);
    const scan = { ...whole, series: read.series, region: isSpectrum ? undefined : region };
    const reconstruction = await method.run(scan, values, context);
    const { planes, frames, field, isPartial, moved } = reconstruction;
    const metadata = finerMetadata(scan, reconstruction, context);
    const result = imageOf(planes, metadata);
    const shown = (image: ImageDataset): Dataset =>
      isSpectrum ? spectrumOf(image, field, scan.factor) : image;
    const enlarged = (coarse: readonly Plane[], shift?: Shift): ImageDataset =>
      imageOf(enlargedOver(scan, reconstruction, coarse, shift), metadata);
    const index = frames.findIndex(({ weight }) => weight > 0);
    const frame = enlarged(planesOf(await scan.series.frame(index)), frames[index].shift);
    const mean = shown(enlarged(read.planes, meanShiftOf(reconstruction)));
    const movement = movedParts(reconstruction);
    warnAboutMovement(movement, scan.series.frameName(index), context);
    const known = inputs.shifts ? 'file' : 'session';
    return {
      result: shown(result),
      region: isPartial ? field : undefined,
      ...beforeOfFrames({
        frame: shown(frame),
        index,
        count: frames.length,
        mean,
        used: read.indices.size,
      }),
      summary: {
        factor: scan.factor,
        frames: frames.length,
        plan: scan.series.scan?.plan,
        scanDuration: scan.series.scan?.duration,
        rejectedFrames: frames.flatMap(({ weight }, at) => (weight === 0 ? [at + 1] : [])),
        shiftSource: scan.shifts ? known : 'estimated',
        ...reconstruction.summary,
        movement: movement.length > 0 ? movement.map((box) => ({ ...box })) : undefined,
        ...(isPartial ? {} : await scoresOf(scan, { result, frame }, inputs.truth)),
      },
      figures: [
        ...(moved && movement.length > 0 ? [movementFigure(moved)] : []),
        ...reconstruction.figures,
        ...shiftFigures(frames),
      ],
    };
  },
});
