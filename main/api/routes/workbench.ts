import { z } from 'zod';
import { route } from '../route';
import type { SessionView } from '../session';

const nothing = z.object({});

export const preferencesSchema = z.object({
  theme: z.enum(['light', 'dark']).optional(),
  workspace: z.enum(['capture', 'scan', 'restore', 'report']).optional(),
  livePreview: z.boolean().optional(),
  /** In CSS pixels; 0 is folded away. */
  dockHeight: z.number().nonnegative().optional(),
  /** The opening sample has been shown. */
  welcomed: z.boolean().optional(),
});

export type Preferences = z.output<typeof preferencesSchema>;

export const workbenchRoutes = {
  'preferences.read': route(nothing).returns<Preferences>(),
  'preferences.write': route(preferencesSchema).returns<undefined>(),
  'session.view': route(nothing).returns<SessionView>(),
};

export type WorkbenchEvent = { readonly type: 'session'; readonly session: SessionView };
