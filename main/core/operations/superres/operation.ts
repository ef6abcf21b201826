import {
  imageOf,
  NO_SHIFT,
  type Dataset,
  type ImageDataset,
  type Metadata,
} from '../../data/dataset';
import { regridded } from '../../data/metadata';
import type { Region } from '../../data/plane';
import { planesOf } from '../../data/raster';
import { metricsAgainst } from '../../metrics';
import type { Context } from '../../framework/context';
import { defineOperation } from '../../framework/operation';
import { inpaintGaps } from '../../signal/inpainting';
import { enlarge } from '../../signal/interpolation';
import { shiftFigures } from './figures';
import { factorsOf } from '../../operators/sampling/footprint';
import { auto } from './methods/auto';
import { leastSquares } from './methods/least-squares';
import { minEnergy } from './methods/min-energy';
import type { Reconstruction, Scan } from './problem';
import { scanOf } from './scan-inputs';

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

/** The first frame that was used, enlarged so that it lies over the whole result. */
async function enlargedFrame(
  scan: Scan,
  result: Reconstruction,
  metadata: Metadata,
): Promise<ImageDataset> {
  const index = result.frames.findIndex(({ weight }) => weight > 0);
  const { dx = 0, dy = 0 } = result.frames[index].shift ?? {};
  const { series } = scan;
  const factors = factorsOf(scan.factor, series.height === 1);
  const whole = {
    left: 0,
    top: 0,
    width: series.width * factors.across,
    height: series.height * factors.down,
  };
  const { left, top, width, height } = result.isPartial ? whole : result.field;
  const field = { left: left - dx * factors.across, top: top - dy * factors.down, width, height };
  const planes = planesOf(await series.frame(index));
  return imageOf(
    planes.map((plane) => enlarge(inpaintGaps(plane), factors, field)),
    metadata,
  );
}

/** A line as a curve over the sensor's cells, whose centres lie at whole numbers. */
function spectrumOf({ raster, metadata }: ImageDataset, field: Region, factor: number): Dataset {
  const y = Float64Array.from(raster.channels[0]);
  const x = y.map((_, cell) => (field.left + cell + 0.5) / factor - 0.5);
  const yAxis = { label: 'Value', unit: metadata.valueUnit };
  return { kind: 'spectrum', x, y, xAxis: { label: 'Cell' }, yAxis, metadata };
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
    const whole = scanOf(inputs, settings.factor, context);
    // A captured line is a spectrum, as one frame of it is. Files keep their own shape.
    const isSpectrum = whole.series.height === 1 && whole.series.scan !== undefined;
    const scan = isSpectrum ? whole : { ...whole, region };
    const reconstruction = await method.run(scan, values, context);
    const { planes, frames, field, isPartial } = reconstruction;
    const metadata = finerMetadata(scan, reconstruction, context);
    const result = imageOf(planes, metadata);
    const shown = (image: ImageDataset): Dataset =>
      isSpectrum ? spectrumOf(image, field, scan.factor) : image;
    const known = inputs.shifts ? 'file' : 'session';
    return {
      result: shown(result),
      region: isPartial ? field : undefined,
      before: shown(await enlargedFrame(scan, reconstruction, metadata)),
      summary: {
        factor: scan.factor,
        frames: frames.length,
        rejectedFrames: frames.flatMap(({ weight }, index) => (weight === 0 ? [index + 1] : [])),
        shiftSource: scan.shifts ? known : 'estimated',
        ...reconstruction.summary,
        metrics: inputs.truth && !isPartial ? metricsAgainst(result, inputs.truth) : undefined,
      },
      figures: [...shiftFigures(frames), ...reconstruction.figures],
    };
  },
});
