import { z } from 'zod';
import type { Parameters } from '../../core/framework/parameter';
import type { Forecast } from '../../core/operations/forecast/forecast';
import type { Pattern } from '../../core/scan/patterns';
import type { ScanPlan } from '../../core/scan/plan';
import { route } from '../route';
import { valuesSchema } from '../schemas';

export type { Forecast, Pattern, ScanPlan };

export interface ScanSetup {
  readonly factors: readonly number[];
  readonly patterns: readonly Pattern[];
  readonly mostPositions: number;
  /** What the forecast takes for granted about the scene. */
  readonly assumptions: Parameters;
}

/** A `ScanPlan`, which the service checks as it would a file's. */
const plan = z.unknown();
const token = z.string();
const device = z.object({ driver: z.string().optional(), settings: valuesSchema.default({}) });

export const scanRoutes = {
  'scan.setup': route(z.object({})).returns<ScanSetup>(),
  'scan.create': route(
    z.object({ factor: z.number(), pattern: z.string(), device }),
  ).returns<ScanPlan>(),
  'scan.forecast': route(z.object({ plan, device, assumed: valuesSchema })).returns<Forecast>(),
  /** Stores a plan in the session, unless it is there already, and gives its item's id. */
  'scan.keep': route(z.object({ plan })).returns<string>(),
  'scan.recall': route(z.object({ id: z.string() })).returns<ScanPlan>(),
  'scan.read': route(z.object({ token })).returns<{ plan: ScanPlan; warnings: string[] }>(),
  /** As JSON or CSV, by the file's ending. */
  'scan.write': route(z.object({ plan, token })).returns<undefined>(),
};

export type ScanEvent = never;
