import path from 'node:path';
import { appliedKinds } from '../../api/capture';
import { FrameCalibration } from '../../core/calibration/frames';
import type { Dataset, Metadata, SeriesDataset } from '../../core/data/dataset';
import { formatCount } from '../../core/display/numbers';
import { InputError } from '../../core/input-error';
import type { Reading } from '../../formats';
import { selectFrames } from '../../formats/selection';
import { findItemAt, isSession } from '../session/read-session';
import { CAPTURE_FILES, readCaptureManifest } from '../capture/storage/capture-files';
import { decodeFrame, noiseOf } from '../capture/storage/decoding';
import { latestSceneCapture } from '../capture/storage/list-captures';
import { StoredCapture } from '../capture/storage/stored-capture';
import { describeMissing, describeReadout, standingWarnings } from '../capture/storage/wording';
import { scanOf } from './captured-scan';

/** Noise scatters a full cell about the full well, so the level that marks one lies a little below. */
const SATURATION_SHARE = 0.97;

export interface CapturedSource {
  /** The files whose bytes make the source's hash. */
  readonly files: readonly string[];
  open(reading: Reading): Promise<Dataset>;
}

function metadataOf({ manifest, frames }: StoredCapture): Metadata {
  const { driver, profile, recording, plan, calibrations } = manifest;
  const isSaturated = frames.some((frame) => frame.saturatedCells > 0);
  return {
    valueUnit: profile.valueUnit || undefined,
    saturation: isSaturated && profile.fullScale ? SATURATION_SHARE * profile.fullScale : undefined,
    notes: {
      Device: driver,
      Readout: describeReadout(profile.format),
      ...(plan && { Scan: plan.name }),
      ...(recording.average > 1 && { Averaged: formatCount(recording.average, 'exposure') }),
      Calibration: appliedKinds(calibrations).join(' and ') || 'none',
    },
  };
}

function seriesOf(capture: StoredCapture, calibration: FrameCalibration): SeriesDataset {
  const { profile } = capture.manifest;
  const { format } = profile;
  const groups = capture.groups();
  const metadata = metadataOf(capture);
  const coefficients = new Float32Array(format.readingCount);
  return {
    kind: 'series',
    width: format.width,
    height: format.height,
    frameCount: groups.length,
    channelCount: 1,
    sampleType: 'float32',
    scan: scanOf(capture),
    metadata,
    async frame(index) {
      capture.meanOf(groups[index]).coefficients(coefficients);
      const noise = noiseOf(profile, coefficients, groups[index].length);
      return calibration.frameOf([decodeFrame(format, coefficients, noise)], metadata.saturation);
    },
    frameName: (index) => `frame ${index + 1} of ${path.basename(capture.folder)}`,
  };
}

/** One frame is an image, or from a line sensor a spectrum, so that `restore` takes it. */
async function aloneIfSingle(series: SeriesDataset): Promise<Dataset> {
  if (series.frameCount > 1) return series;
  const { metadata } = series;
  const raster = await series.frame(0);
  if (raster.height > 1) return { kind: 'image', raster, metadata };
  const y = Float64Array.from(raster.channels[0]);
  const axes = { xAxis: { label: 'Cell' }, yAxis: { label: 'Charge', unit: metadata.valueUnit } };
  return { kind: 'spectrum', x: y.map((_, cell) => cell), y, ...axes, metadata };
}

/** Whether `openCapture` gave a warning, which then holds for whatever is made from its results too. */
export const isCaptureWarning = (warning: string): boolean =>
  /^The capture |\(From the capture .*\)$/.test(warning);

async function openCapture(folder: string, { select, warn }: Reading): Promise<Dataset> {
  const capture = await StoredCapture.open(folder, 'recent');
  const description = capture.describe();
  const name = `The capture ${path.basename(folder)}`;
  if (description.stored === 0) {
    throw new InputError(`The capture ${folder} holds no frames yet; resume it first.`);
  }
  if (capture.damagedCount > 0) {
    warn(`${name} has ${formatCount(capture.damagedCount, 'damaged record')}, left out here.`);
  }
  if (description.missingStations.length > 0)
    warn(`${name} lacks ${describeMissing(description)}.`);
  const calibration = new FrameCalibration([await capture.masters()]);
  for (const warning of [...standingWarnings(capture), ...calibration.warnings]) {
    warn(`${warning} (From the capture ${path.basename(folder)}.)`);
  }
  return aloneIfSingle(selectFrames(seriesOf(capture, calibration), select));
}

/** The folder of the capture that a path stands for: its own, or a session's newest of a scene. */
export async function findCaptureFolder(place: string): Promise<string | undefined> {
  if (isSession(place)) return (await latestSceneCapture(place)).folder;
  return (await findItemAt(place))?.kind === 'capture' ? place : undefined;
}

/** The captured frames at a path, or undefined where it is not a session or a capture within one. */
export async function findCapturedSource(place: string): Promise<CapturedSource | undefined> {
  const folder = await findCaptureFolder(place);
  if (folder === undefined) return undefined;
  const { calibrations } = await readCaptureManifest(folder);
  const names = ['manifest', 'frames', ...appliedKinds(calibrations)] as const;
  return {
    files: names.map((name) => path.join(folder, CAPTURE_FILES[name])),
    open: (reading) => openCapture(folder, reading),
  };
}
