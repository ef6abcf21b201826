import type { Bench } from '../../../core/operations/forecast/forecast';
import { recordedOptics } from '../../../core/operations/superres/fit-parameters';
import type { CheckedRequest } from './request';

/** A request, or a stored capture's manifest. */
interface Setup extends Pick<CheckedRequest, 'device' | 'profile'> {
  readonly recording: { readonly frames: number; readonly average: number };
}

const MILLISECOND = 1e-3;

/** A driver that lacks one of these settings is taken to be ideal in that respect. */
export function benchOf({ device, recording, profile }: Setup): Bench {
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
