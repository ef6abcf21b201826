import { z } from 'zod';
import type {
  CaptureInspection,
  CaptureOutcome,
  CaptureSetup,
  DeviceActivity,
  FrameView,
} from '../capture';
import { route } from '../route';
import { deviceChoicesSchema } from '../schemas';

const nothing = z.object({});

/** The token of a program's grant. No route takes a command, and no session keeps the token. */
const program = z.string().optional();

const deviceChoices = deviceChoicesSchema.extend({ program });

const captureChoices = deviceChoices.extend({
  subject: z.enum(['scene', 'dark', 'flat']).optional(),
  /** A `ScanPlan`, which the service checks as it would a file's. */
  plan: z.unknown().optional(),
});

export type SceneChoice = NonNullable<z.output<typeof deviceChoices>['scene']>;
export type CaptureChoices = z.output<typeof captureChoices>;

type Recorded = CaptureOutcome & { readonly item: string };

/** `live`, `start` and `resume` answer when the device is done; `device` events come meanwhile. */
export const captureRoutes = {
  'capture.setup': route(nothing).returns<CaptureSetup>(),
  /** Refuses settings that do not fit together. */
  'capture.check': route(deviceChoices).returns<undefined>(),
  'capture.live': route(deviceChoices).returns<CaptureOutcome>(),
  'capture.start': route(captureChoices).returns<Recorded>(),
  'capture.resume': route(z.object({ item: z.string(), program })).returns<Recorded>(),
  'capture.stop': route(nothing).returns<undefined>(),
  'capture.activity': route(nothing).returns<DeviceActivity>(),
  'capture.picture': route(nothing).returns<FrameView | undefined>(),
  'capture.inspect': route(
    z.object({ item: z.string(), frame: z.int().nonnegative() }),
  ).returns<CaptureInspection>(),
};

export type CaptureEvent = { readonly type: 'device'; readonly activity: DeviceActivity };
