import type { RequestOf, ResponseOf } from './route';
import { captureRoutes, type CaptureEvent } from './routes/capture';
import { reportRoutes, type ReportEvent } from './routes/report';
import { scanRoutes, type ScanEvent } from './routes/scan';
import { workbenchRoutes, type WorkbenchEvent } from './routes/workbench';

/** Everything that the renderer can ask. No request holds a path: files are named by grants. */
export const ROUTES = { ...workbenchRoutes, ...captureRoutes, ...scanRoutes, ...reportRoutes };

export type RouteName = keyof typeof ROUTES;
export type Request<Name extends RouteName> = RequestOf<(typeof ROUTES)[Name]>;
export type Response<Name extends RouteName> = ResponseOf<(typeof ROUTES)[Name]>;

/** Everything that the lab tells the renderer unasked. Each has a `type` of its own. */
export type LabEvent = WorkbenchEvent | CaptureEvent | ScanEvent | ReportEvent;
