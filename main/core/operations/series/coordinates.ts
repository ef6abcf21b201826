import type { Metadata } from '../../data/dataset';
import { regridded } from '../../data/metadata';
import type { Plane } from '../../data/plane';
import { ShiftFinder } from '../../estimation/registration/shift';
import { standardDeviation } from '../../numeric/statistics';

/**
 * A FITS header gives the coordinates of the first frame, but the combined image lies where the
 * frames lie on average. Its coordinates are moved by the shift between the two.
 */
export function placedOver(metadata: Metadata, combined: Plane, firstFrame: Plane): Metadata {
  const contrast = standardDeviation(combined.data);
  if (!(contrast > 0)) return metadata;
  const { dx, dy } = new ShiftFinder(combined, contrast).find(firstFrame);
  return Number.isFinite(dx + dy) ? regridded(metadata, { left: dx, top: dy }) : metadata;
}
