export const reportRoutes = {};

export type ReportEvent = never;
