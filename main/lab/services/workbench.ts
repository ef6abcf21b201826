import type { Handlers } from '../../api/route';
import type { workbenchRoutes } from '../../api/routes/workbench';
import type { LabParts } from '../lab';

export function workbenchService(lab: LabParts): Handlers<typeof workbenchRoutes> {
  return { 'session.view': () => lab.session.view() };
}
