export const scanRoutes = {};

export type ScanEvent = never;
