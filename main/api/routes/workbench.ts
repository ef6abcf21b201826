import { z } from 'zod';
import { route } from '../route';
import type { SessionView } from '../session';

export const workbenchRoutes = {
  'session.view': route(z.object({})).returns<SessionView>(),
};

export type WorkbenchEvent = { readonly type: 'session'; readonly session: SessionView };
