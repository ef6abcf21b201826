import type { Handlers } from '../../api/route';
import type { scanRoutes } from '../../api/routes/scan';
import type { LabParts } from '../lab';

export function scanService(lab: LabParts): Handlers<typeof scanRoutes> {
  void lab;
  return {};
}
