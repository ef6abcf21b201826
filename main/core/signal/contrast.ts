import { cropPlane, type Plane } from '../data/plane';
import { distance } from '../numeric/statistics';

/** The root mean square length of a plane's gradient. */
export function contrastOf(plane: Plane): number {
  const size = { width: plane.width - 1, height: plane.height - 1 };
  const from = (left: number, top: number): Float32Array =>
    cropPlane(plane, { left, top, ...size }).data;
  const here = from(0, 0);
  return (
    Math.hypot(distance(here, from(1, 0)), distance(here, from(0, 1))) / Math.sqrt(here.length)
  );
}
