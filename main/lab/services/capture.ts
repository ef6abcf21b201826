import type { Handlers } from '../../api/route';
import type { captureRoutes } from '../../api/routes/capture';
import type { LabParts } from '../lab';

export function captureService(lab: LabParts): Handlers<typeof captureRoutes> {
  void lab;
  return {};
}
