export const captureRoutes = {};

export type CaptureEvent = never;
