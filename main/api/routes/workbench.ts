export const workbenchRoutes = {};

export type WorkbenchEvent = never;
