import { z } from 'zod';
import type { TableFigure } from '../../core/framework/figure';
import type { Parameters } from '../../core/framework/parameter';
import type { Forecast } from '../../core/operations/forecast/forecast';
import type { Pattern } from '../../core/scan/patterns';
import type { ScanPlan } from '../../core/scan/plan';
import type { MissingCalibration } from '../capture';
import { route } from '../route';
import { valuesSchema } from '../schemas';

export type { Forecast, Pattern, ScanPlan };

export interface ScanSetup {
  readonly factors: readonly number[];
  readonly patterns: readonly Pattern[];
  readonly mostPositions: number;
  /** What the forecast takes for granted about the scene. */
  readonly assumptions: Parameters;
  readonly budget: Parameters;
  readonly dither: Parameters;
}

/** The answer to a time budget. */
export interface PlanChoice {
  readonly plan: ScanPlan;
  /** To set on the device and the recording. */
  readonly settings: Readonly<Record<'exposure' | 'share' | 'average' | 'frames', number>>;
  /** In dB, for a typical photograph. It ranks plans, and promises nothing. */
  readonly expectedPsnr: number;
}

export interface ScanResults {
  readonly table: TableFigure;
  readonly warnings: readonly string[];
}

/** A `ScanPlan`, which the service checks as it would a file's. */
const plan = z.unknown();
const token = z.string();
const device = z.object({ driver: z.string().optional(), settings: valuesSchema.default({}) });

export const scanRoutes = {
  'scan.setup': route(z.object({})).returns<ScanSetup>(),
  'scan.create': route(
    z.object({ factor: z.number(), pattern: z.string(), dither: z.boolean().optional(), device }),
  ).returns<ScanPlan>(),
  'scan.forecast': route(z.object({ plan, device, assumed: valuesSchema })).returns<Forecast>(),
  /** The best plan for a time, in seconds. */
  'scan.choose': route(
    z.object({ budget: z.number(), dither: z.boolean().optional(), device }),
  ).returns<PlanChoice>(),
  /** What a scan with these settings would go without. */
  'scan.calibrations': route(z.object({ device })).returns<MissingCalibration[]>(),
  /** The session's reconstructed scans side by side, and the warnings of the newest. */
  'scan.results': route(z.object({})).returns<ScanResults>(),
  /** Stores a plan in the session, unless it is there already, and gives its item's id. */
  'scan.keep': route(z.object({ plan })).returns<string>(),
  'scan.recall': route(z.object({ id: z.string() })).returns<ScanPlan>(),
  'scan.read': route(z.object({ token })).returns<{ plan: ScanPlan; warnings: string[] }>(),
  /** As JSON or CSV, by the file's ending. */
  'scan.write': route(z.object({ plan, token })).returns<undefined>(),
};

export type ScanEvent = never;
