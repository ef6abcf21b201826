import type { Plane, Region } from '../../data/plane';
import { clamp, dot, mean, sum } from '../../numeric/statistics';

const SAMPLES_WANTED = 30_000;
/** A gradient under this share of the typical edge is faint. */
const FAINT = 0.25;
/** The share of the total variation in faint gradients: drawings hold less, photographs more. */
const FAINT_SHARE = { drawing: 0.085, photograph: 0.125 };
/** The mean gradient over its root mean square, which is high where texture fills the frame. */
const DENSITY = { drawing: 0.55, photograph: 0.62 };

export function gradientSizes({ data, width }: Plane, frame: Region): number[] {
  const stride = Math.ceil(Math.sqrt((frame.width * frame.height) / SAMPLES_WANTED));
  const down = frame.height > 1 ? width : 0;
  const sizes: number[] = [];
  for (let y = frame.top; y < frame.top + Math.max(frame.height - 1, 1); y += stride) {
    for (let x = frame.left; x < frame.left + frame.width - 1; x += stride) {
      const at = y * width + x;
      sizes.push(Math.sqrt((data[at + 1] - data[at]) ** 2 + (data[at + down] - data[at]) ** 2));
    }
  }
  return sizes;
}

function likeness(value: number, { drawing, photograph }: typeof DENSITY): number {
  return clamp((photograph - value) / (photograph - drawing), 0, 1) || 0;
}

/** From 0 for a photograph to 1 for flat areas between sharp edges, as in text and test targets. */
export function drawingLikeness(scene: Plane, frame: Region): number {
  const sizes = gradientSizes(scene, frame);
  const [total, squares] = [sum(sizes), dot(sizes, sizes)];
  const typicalEdge = squares / total;
  const faintShare = sum(sizes.filter((size) => size < FAINT * typicalEdge)) / total;
  const density = mean(sizes) / Math.sqrt(squares / sizes.length);
  return likeness(faintShare, FAINT_SHARE) * likeness(density, DENSITY);
}
