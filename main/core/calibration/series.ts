import type { ImageDataset, SeriesDataset } from '../data/dataset';
import { copyPlane } from '../data/plane';
import { planesOf } from '../data/raster';
import type { Warn } from '../framework/context';
import type { InputInfo, Inputs } from '../framework/operation';
import { TO_MEAN } from './flat-field';
import { FrameCalibration } from './frames';
import { masterOf, mastersFor } from './masters';

const CALIBRATION_INPUT = {
  accepts: ['image', 'series'],
  interpretation: 'frames',
  advanced: true,
} as const;

/** For an operation on a series of frames. */
export const CALIBRATION_INPUTS: Readonly<Record<string, InputInfo>> = {
  dark: {
    ...CALIBRATION_INPUT,
    label: 'Dark frame',
    help: 'An exposure with no light, to subtract from each frame. Its hot pixels are left out.',
  },
  flat: {
    ...CALIBRATION_INPUT,
    label: 'Flat field',
    help: 'An evenly lit exposure, to divide each frame by. Its dead pixels are left out.',
  },
};

/** A capture applies the calibrations of its session as it is read. */
function warnOfRepeats({ metadata }: SeriesDataset, inputs: Inputs, warn: Warn): void {
  for (const kind of Object.keys(CALIBRATION_INPUTS)) {
    if (!inputs[kind] || !metadata.notes?.Calibration?.includes(kind)) continue;
    warn(`The capture has had its own ${kind} applied, so --${kind} applies a second one.`);
  }
}

/** The series corrected by the `dark` and `flat` inputs, with weights for its flawed and full pixels. */
export async function calibratedSeries(
  series: SeriesDataset,
  inputs: Inputs,
  warn: Warn,
): Promise<SeriesDataset> {
  const { saturation } = series.metadata;
  if (!inputs.dark && !inputs.flat && saturation === undefined) return series;
  warnOfRepeats(series, inputs, warn);
  const { width, height, channelCount } = series;
  const channels = Array.from({ length: channelCount }, () => new Float32Array(0));
  const data: ImageDataset = { kind: 'image', raster: { width, height, channels }, metadata: {} };
  const [dark, flat] = [await masterOf(inputs.dark), await masterOf(inputs.flat)];
  const calibration = new FrameCalibration(mastersFor({ data, dark, flat }, warn), TO_MEAN);
  calibration.warnings.forEach((warning) => warn(warning));
  return {
    ...series,
    sampleType: 'float32',
    async frame(index) {
      const frame = await series.frame(index);
      // A frame of another size is for the caller to refuse, by name.
      if (frame.width !== width || frame.height !== height) return frame;
      if (frame.channels.length !== channelCount) return frame;
      // A frame with weights has been corrected, and its full cells were marked before that.
      const level = frame.weights ? undefined : saturation;
      return calibration.frameOf(planesOf(frame).map(copyPlane), level, frame);
    },
  };
}
