import type { Values } from '../../core/framework/parameter';
import { resolveSettings } from '../../core/framework/settings';
import { forecastScan, type Forecast } from '../../core/operations/forecast/forecast';
import { FORECAST_PARAMETERS } from '../../core/scan/parameters';
import { MAX_FACTOR, MIN_FACTOR, type ScanPlan } from '../../core/scan/plan';
import { benchOf } from '../capture/device/bench';
import { checkRequest, type CaptureRequest } from '../capture/device/request';

export type DeviceChoice = Pick<CaptureRequest, 'driver' | 'settings'>;

/** Every factor that a plan may have. */
export const FACTORS = Array.from(
  { length: MAX_FACTOR - MIN_FACTOR + 1 },
  (_, index) => MIN_FACTOR + index,
);

export function hasLineSensor(device: DeviceChoice): boolean {
  return checkRequest(device).profile.format.height === 1;
}

/** Refuses whatever a capture of this plan would refuse. */
export function forecastPlan(plan: ScanPlan, device: DeviceChoice, assumed: Values): Forecast {
  const { smoothing } = resolveSettings(FORECAST_PARAMETERS, assumed, 'The forecast');
  return forecastScan(plan, benchOf(checkRequest({ ...device, plan })), smoothing);
}
