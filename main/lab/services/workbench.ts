import type { Handlers } from '../../api/route';
import type { workbenchRoutes } from '../../api/routes/workbench';
import type { LabParts } from '../lab';
import { readPreferences, writePreferences } from '../workbench/preferences';

export function workbenchService(lab: LabParts): Handlers<typeof workbenchRoutes> {
  return {
    'preferences.read': () => readPreferences(lab.options.home),
    'preferences.write': (p) => writePreferences(lab.options.home, p),
    'session.view': () => lab.session.view(),
  };
}
