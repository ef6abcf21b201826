import type { Plane } from '../data/plane';
import { median, norm } from '../numeric/statistics';

/** A fourth difference. It passes little but the highest frequencies, where blur leaves only noise. */
const DIFFERENCE = [1, -4, 6, -4, 1];
const WINDOWS_WANTED = 20_000;
/** The median of |x| for a standard normal x. */
const NORMAL_MEDIAN = 0.6745;
/** With fewer windows than this that vary at all, the data is a noise-free drawing. */
const MIN_VARYING_SHARE = 0.2;
/** The deviation of an error spread evenly over one count. */
const ROUNDING_NOISE = Math.sqrt(1 / 12);
/** Whole numbers that span less than this are more likely a drawing than a converter's counts. */
const MIN_COUNT_SPAN = 16;

interface Stencil {
  readonly across: readonly number[];
  readonly down: readonly number[];
}

/** NaN where the window holds a masked sample. */
function responseAt(
  plane: Plane,
  mask: Plane | undefined,
  stencil: Stencil,
  start: number,
): number {
  let response = 0;
  for (let y = 0; y < stencil.down.length; y++) {
    for (let x = 0; x < stencil.across.length; x++) {
      const index = start + y * plane.width + x;
      if (mask?.data[index] === 0) return NaN;
      response += stencil.down[y] * stencil.across[x] * plane.data[index];
    }
  }
  return response;
}

export interface NoiseSample {
  /** The size of the stencil's response, scaled to pass white noise unchanged. */
  readonly response: number;
  /** The index of the window's centre. */
  readonly index: number;
}

/** Visits the windows of an even lattice that hold no masked sample. Flat windows give 0. */
function forEachWindow(
  plane: Plane,
  mask: Plane | undefined,
  visit: (response: number, index: number) => void,
): void {
  const along = (length: number): number[] => (length >= DIFFERENCE.length ? DIFFERENCE : [1]);
  const stencil = { across: along(plane.width), down: along(plane.height) };
  if (stencil.across.length * stencil.down.length === 1) return;
  const gain = norm(stencil.across) * norm(stencil.down);
  // An odd stride visits every phase of a JPEG block or a colour mosaic.
  const stride = Math.floor(Math.sqrt(plane.data.length / WINDOWS_WANTED)) | 1;
  const toCentre = (stencil.down.length >> 1) * plane.width + (stencil.across.length >> 1);
  for (let y = 0; y + stencil.down.length <= plane.height; y += stride) {
    for (let x = 0; x + stencil.across.length <= plane.width; x += stride) {
      const start = y * plane.width + x;
      const response = Math.abs(responseAt(plane, mask, stencil, start)) / gain;
      if (Number.isFinite(response)) visit(response, start + toCentre);
    }
  }
}

export function sampleNoise(plane: Plane, mask: Plane | undefined): NoiseSample[] {
  const samples: NoiseSample[] = [];
  forEachWindow(plane, mask, (response, index) => samples.push({ response, index }));
  return samples;
}

function holdsCounts({ data }: Plane): boolean {
  const stride = Math.ceil(data.length / WINDOWS_WANTED);
  let span = 0;
  for (let i = 0; i < data.length; i += stride) {
    if (data[i] % 1) return false;
    span = Math.max(span, Math.abs(data[i] - data[0]) || 0);
  }
  return span >= MIN_COUNT_SPAN;
}

/**
 * The standard deviation of white noise, from the median of a high-order difference. Flat areas,
 * such as clipped ones, are left out, and data in whole counts has at least its rounding noise.
 * @param mask 0 at samples to leave out.
 */
export function estimateNoise(plane: Plane, mask?: Plane): number {
  const varying: number[] = [];
  let windows = 0;
  forEachWindow(plane, mask, (response) => {
    windows++;
    if (response > 0) varying.push(response);
  });
  const isNoisy = varying.length > MIN_VARYING_SHARE * windows;
  const noise = isNoisy ? median(varying) / NORMAL_MEDIAN : 0;
  return Math.max(noise, holdsCounts(plane) ? ROUNDING_NOISE : 0);
}
