import { copyPlane, type Plane } from '../data/plane';
import { screenValues } from '../kernels/defects';

/** Calls `visit` with the index of each sample that shares a side with this one. */
export function forEachSide(plane: Plane, index: number, visit: (side: number) => void): void {
  const { width, data } = plane;
  if (index % width > 0) visit(index - 1);
  if (index % width < width - 1) visit(index + 1);
  if (index >= width) visit(index - width);
  if (index + width < data.length) visit(index + width);
}

/** The indices of the NaN and infinite samples. */
export function findGaps({ data }: Plane): number[] {
  const gaps: number[] = [];
  if (screenValues(data).isFinite) return gaps;
  for (let i = 0; i < data.length; i++) if (!Number.isFinite(data[i])) gaps.push(i);
  return gaps;
}

/** Gauss–Seidel passes on Laplace's equation: enough to hide the seams of small holes. */
const SMOOTHING_PASSES = 8;

/** The mean of the known samples beside one; NaN where there is none. */
function meanBeside(plane: Plane, index: number): number {
  let [total, count] = [0, 0];
  forEachSide(plane, index, (side) => {
    if (Number.isNaN(plane.data[side])) return;
    total += plane.data[side];
    count++;
  });
  return total / count;
}

/** Inpainting by diffusion: a copy with the listed samples filled in from each hole's rim inwards. */
export function inpaint(plane: Plane, holes: readonly number[]): Plane {
  if (holes.length === 0) return plane;
  const filled = copyPlane(plane);
  const { data } = filled;
  for (const index of holes) data[index] = NaN;
  let front = holes.filter((index) => !Number.isNaN(meanBeside(filled, index)));
  if (front.length === 0) data.fill(0);
  while (front.length > 0) {
    const values = front.map((index) => meanBeside(filled, index));
    front.forEach((index, place) => (data[index] = values[place]));
    const next = new Set<number>();
    for (const index of front) {
      forEachSide(filled, index, (side) => Number.isNaN(data[side]) && next.add(side));
    }
    front = [...next];
  }
  // Fronts that meet leave a seam, which a sharpening method would take for an edge.
  for (let pass = 0; pass < SMOOTHING_PASSES && data.length > 1; pass++) {
    for (const index of holes) data[index] = meanBeside(filled, index);
  }
  return filled;
}

export function inpaintGaps(plane: Plane): Plane {
  return inpaint(plane, findGaps(plane));
}
