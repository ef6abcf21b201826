import type { Handlers } from '../../api/route';
import type { reportRoutes } from '../../api/routes/report';
import type { LabParts } from '../lab';

export function reportService(lab: LabParts): Handlers<typeof reportRoutes> {
  void lab;
  return {};
}
