// The picture as the search for its blur sees it: in grey, in linear light, and evened out.

import { copyPlane, createPlane, cropPlane, type Plane } from '../../../data/plane';
import type { Region, Size } from '../../../data/plane';
import { PaddedDomain } from '../../../deconvolution/padded-domain';
import { busiestRegion } from '../../../deconvolution/sample';
import { withArena, type Arena } from '../../../kernels/arena';
import { addGradientAdjoint, gradient } from '../../../kernels/differences';
import { multiply, raiseTo, rescale } from '../../../kernels/pointwise';
import { estimateNoise } from '../../../noise/estimate-noise';
import { quietDeviation } from '../../../noise/quiet-power';
import { mean, standardDeviation } from '../../../numeric/statistics';
import { CircularBlur } from '../../../operators/circular-blur';
import { NO_BLUR } from '../../../psf/kernel';
import { contrastOf } from '../../../signal/contrast';
import { resizeInto, smoothedIn } from '../../../signal/smoothing';

/** The deviation of the filter against aliasing, in pixels of the smaller picture. */
const ANTIALIAS = 0.4;
/** The deviation in pixels over which the picture fades out around a clipped light. */
const FADE = 8;
/** It has faded out where this share of the surroundings is clipped. */
const CLIPPED_SHARE = 0.1;
/** Slopes longer than about this many pixels are flattened; they say nothing of the blur. */
const LONGEST_SLOPE = 100;

/** Quiet parts with this many times the noise of the highest frequencies show a camera's processing. */
const PROCESSED_EXCESS = 3;
/**
 * The scene's own part of the quietest detail, as a share of its contrast. Less would lose a kernel's
 * faint tail, and more would take noise for a sharp scene.
 */
const QUIET_SCENE = 0.2;

export interface View {
  readonly observed: Plane;
  readonly noise: number;
}

/** A plane on a periodic grid, with room around it for a kernel of the given size. */
export function domainOf(observed: Plane, support: Size, arena: Arena): PaddedDomain {
  const problem = { observed, psf: createPlane(support), boundary: 'unknown', noise: 0 } as const;
  return new PaddedDomain(problem, { offset: 0, scale: 1 }, arena);
}

/**
 * A clipped light has a sharp rim under any blur, and would outweigh the rest. So the gradient is
 * faded out around it, slowly enough that the blur stays the same, and is then integrated again.
 */
function withoutLights(plane: Plane, clipped: Plane): Plane {
  return withArena((arena) => {
    const room = { width: 2 * FADE, height: 2 * FADE };
    const domain = domainOf(plane, room, arena);
    const weights = smoothedIn(arena, domainOf(clipped, room, arena).createData(), FADE);
    rescale(weights.data, -1 / CLIPPED_SHARE, 1);
    raiseTo(weights.data, 0);
    multiply(weights.data, weights.data);
    const [across, down, nothing, integral] = arena.planes(domain.grid, 4);
    gradient(domain.createData(), across.data, down.data);
    multiply(across.data, weights.data);
    multiply(down.data, weights.data);
    const smoothing = LONGEST_SLOPE ** 2;
    addGradientAdjoint(integral, smoothing, across.data, down.data);
    CircularBlur.of(NO_BLUR, domain.grid, arena).solveNormal(nothing, integral, {
      smoothing,
      ridge: 0,
    });
    return cropPlane(integral, domain.frame);
  });
}

function noiseOf(plane: Plane): number {
  const [highest, middle] = [estimateNoise(plane), quietDeviation(plane)];
  if (middle <= PROCESSED_EXCESS * highest) return highest;
  return Math.max(middle - QUIET_SCENE * contrastOf(plane), highest);
}

/** @param clipped 1 where the sensor saturated. */
export function viewOf(plane: Plane, clipped?: Plane): View {
  const [level, deviation] = [mean(plane.data), standardDeviation(plane.data) || 1];
  const standard = createPlane(plane);
  for (let i = 0; i < plane.data.length; i++)
    standard.data[i] = (plane.data[i] - level) / deviation;
  const observed = clipped ? withoutLights(standard, clipped) : standard;
  return { observed, noise: noiseOf(standard) };
}

export function shrunk(view: View, scale: number): View {
  if (scale === 1) return view;
  const { width, height } = view.observed;
  const size = { width: Math.round(width / scale), height: Math.round(height / scale) };
  return withArena((arena) => {
    const target = arena.plane(size);
    const deviation = ANTIALIAS * Math.sqrt(scale ** 2 - 1);
    resizeInto(smoothedIn(arena, arena.copy(view.observed), deviation), target);
    return { observed: copyPlane(target), noise: view.noise / scale };
  });
}

/** The part with the most detail, of side² pixels at most. */
export function informativePart(view: View, side: number): View {
  return { ...view, observed: cropPlane(view.observed, informativeRegion(view.observed, side)) };
}

export function informativeRegion(plane: Plane, side: number): Region {
  const { width, height } = plane;
  const across = Math.min(width, Math.round(Math.max(side, (side * side) / height)));
  return busiestRegion(plane, {
    width: across,
    height: Math.min(height, Math.round((side * side) / across)),
  });
}

/** The powers of two by which a view can shrink and keep so many pixels a side, and always 1. */
export function scalesOf({ observed }: View, minSide: number): number[] {
  const octaves = Math.log2(Math.min(observed.width, observed.height) / minSide);
  return Array.from({ length: 1 + Math.max(Math.floor(octaves), 0) }, (_, octave) => 2 ** octave);
}
