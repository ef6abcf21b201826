import type { Values } from '../../core/framework/parameter';
import { resolveSettings } from '../../core/framework/settings';
import { forecastScan, type Bench, type Forecast } from '../../core/operations/forecast/forecast';
import { FORECAST_PARAMETERS } from '../../core/scan/parameters';
import type { ScanPlan } from '../../core/scan/plan';
import { recordedOptics } from '../../core/operations/superres/fit-parameters';
import { checkRequest, type CaptureRequest, type CheckedRequest } from '../capture/device/request';

export type DeviceChoice = Pick<CaptureRequest, 'driver' | 'settings'>;

const MILLISECOND = 1e-3;

/** A driver that lacks one of these settings is taken to be ideal in that respect. */
function benchOf({ device, recording, profile }: CheckedRequest): Bench {
  const setting = (name: string, ideal: number): number => Number(device[name] ?? ideal);
  const exposing = setting('exposure', 0) * setting('share', 1) * MILLISECOND;
  return {
    width: profile.format.width,
    height: profile.format.height,
    optics: recordedOptics(profile.optics),
    frameTime: Math.max(exposing, profile.framePeriod),
    exposures: recording.frames * recording.average,
    stageStep: setting('stageStep', 0),
    stageSpeed: setting('stageSpeed', Infinity),
    settleTime: setting('settleTime', 0) * MILLISECOND,
  };
}

export function hasLineSensor(device: DeviceChoice): boolean {
  return checkRequest(device).profile.format.height === 1;
}

/** Refuses whatever a capture of this plan would refuse. */
export function forecastPlan(plan: ScanPlan, device: DeviceChoice, assumed: Values): Forecast {
  const { smoothing } = resolveSettings(FORECAST_PARAMETERS, assumed, 'The forecast');
  return forecastScan(plan, benchOf(checkRequest({ ...device, plan })), smoothing);
}
