// The PSFs of a widefield and of a confocal microscope, on the voxels of a stack. Lengths are in µm.
import { createVolume, slicesOf, type Extent, type Triple, type Volume } from '../../data/volume';
import { mapPlane, type Plane } from '../../data/plane';
import { clamp, dot, sum } from '../../numeric/statistics';
import { linearAt } from '../../signal/interpolation';
import { normalised } from '../kernel';
import { airyRadius, axialPeriod, bestFocus, focalSpread, halfAngle } from './gibson-lanni';
import { radialProfiles, type Objective } from './gibson-lanni';
import { extentAround } from './resample';
import { fadedReach, withFadedEnds } from './wings';

export interface Pinhole {
  /** In Airy units of the emitted light. */
  readonly diameter: number;
  /** The wavelength of the exciting light. */
  readonly excitation: number;
}

/** Linear interpolation of the radial profile is then good to 0.2% of its peak. */
const SAMPLES_TO_AIRY_RADIUS = 24;
/** A pixel is integrated on a lattice this fine, with at least 3 and at most 12 points a side. */
const POINTS_TO_AIRY_RADIUS = 8;
const POINTS_TO_PIXEL = { least: 3, most: 12 };
/** The focal spot with its nearest rings and lobes, in Airy radii and axial periods. */
const CORE = { radii: 6, periods: 3 };
/** Haze from farther away is left in as a smooth background. It bounds the padding, and so the time. */
const MAX_REACH = 64;

const reachIn = (length: number, step: number): number =>
  Math.min(Math.ceil(length / step), MAX_REACH);

/** A widefield PSF has no natural end, so it is made about as large as the stack. */
function widefieldReach(lens: Objective, voxel: Triple, stack: Extent): Triple {
  const coreDepth = reachIn(CORE.periods * axialPeriod(lens) + focalSpread(lens), voxel.z);
  const z = clamp((stack.depth - 1) >> 1, coreDepth, MAX_REACH);
  const core = CORE.radii * airyRadius(lens);
  const cone = fadedReach(z) * voxel.z * Math.tan(halfAngle(lens)) + core;
  const across = (step: number, side: number): number =>
    clamp((side - 1) >> 1, reachIn(core, step), reachIn(cone, step));
  return { x: across(voxel.x, stack.width), y: across(voxel.y, stack.height), z };
}

/** The places at which the radial profiles of a PSF are needed. */
class Lattice {
  readonly step: number;
  readonly defocuses: number[];

  constructor(
    private readonly lens: Objective,
    private readonly voxel: Triple,
    private readonly extent: Extent,
  ) {
    this.step = airyRadius(lens) / SAMPLES_TO_AIRY_RADIUS;
    const middle = extent.depth >> 1;
    this.defocuses = Array.from({ length: extent.depth }, (_, z) => (z - middle) * voxel.z);
  }

  /** Out to the PSF's corner, and `beyond` it. */
  radii(beyond = 0): Float64Array {
    const { extent, voxel, step } = this;
    const corner = Math.hypot(extent.width * voxel.x, extent.height * voxel.y) / 2;
    return new Float64Array(Math.ceil((corner + beyond) / step) + 2).map((_, i) => i * step);
  }

  /** Turns one profile for each slice about the axis, and integrates it over each pixel. */
  revolve(profiles: readonly Float64Array[]): Volume {
    const volume = createVolume(this.extent);
    const slices = slicesOf(volume);
    for (let y = 0; y <= volume.height >> 1; y++) {
      for (let x = 0; x <= volume.width >> 1; x++) {
        const places = this.placesIn(x, y);
        for (let z = 0; z < slices.length; z++)
          setQuadrants(slices[z], x, y, sumAt(profiles[z], places));
      }
    }
    return volume;
  }

  /** The radii of the points of a pixel, as places in a profile. */
  private placesIn(x: number, y: number): Float64Array {
    const { voxel, step, lens } = this;
    const wanted = (POINTS_TO_AIRY_RADIUS * Math.max(voxel.x, voxel.y)) / airyRadius(lens);
    const side = clamp(Math.ceil(wanted), POINTS_TO_PIXEL.least, POINTS_TO_PIXEL.most);
    const offset = (point: number): number => (point + 0.5) / side - 0.5;
    return new Float64Array(side * side).map((_, point) => {
      const across = (x + offset(point % side)) * voxel.x;
      const down = (y + offset(Math.floor(point / side))) * voxel.y;
      return Math.sqrt(across ** 2 + down ** 2) / step;
    });
  }
}

function sumAt(profile: Float64Array, places: Float64Array): number {
  let total = 0;
  for (let i = 0; i < places.length; i++) total += linearAt(profile, places[i]);
  return total;
}

function setQuadrants({ width, height, data }: Plane, x: number, y: number, value: number): void {
  const centre = (height >> 1) * width + (width >> 1);
  data[centre + y * width + x] = data[centre + y * width - x] = value;
  data[centre - y * width + x] = data[centre - y * width - x] = value;
}

/**
 * It sums to 1 over as many slices as the stack has, and to a little more in all. A point in the
 * middle of the stack then gets back just the light that was recorded of it.
 */
export function widefieldKernel(lens: Objective, voxel: Triple, stack: Extent): Volume {
  const { x, y, z } = widefieldReach(lens, voxel, stack);
  const lattice = new Lattice(lens, voxel, extentAround({ x, y, z: fadedReach(z) }));
  const profiles = radialProfiles(lens, lattice.radii(), lattice.defocuses, bestFocus(lens));
  const kernel = withFadedEnds(lattice.revolve(profiles), z);
  const first = Math.max((kernel.depth - stack.depth + 1) >> 1, 0);
  const recorded = slicesOf(kernel).slice(first, first + stack.depth);
  const light = sum(recorded.map(({ data }) => sum(data)));
  return mapPlane(kernel, (value) => value / light);
}

/** For each ring about the axis, its length inside a pinhole whose centre is `offset` from the axis. */
function arcsInPinhole(rings: Float64Array, offset: number, radius: number): Float64Array {
  return rings.map((ring) => {
    const cosine = (ring ** 2 + offset ** 2 - radius ** 2) / (2 * ring * offset);
    return ring * Math.acos(clamp(cosine || 0, -1, 1));
  });
}

/** The exciting spot times the share of the emitted one that passes the pinhole (Wilson, 1990). */
export function confocalKernel(lens: Objective, pinhole: Pinhole, voxel: Triple): Volume {
  // A pinhole narrower than a few samples of the profile acts as a point.
  const radius = Math.max(pinhole.diameter, 3 / SAMPLES_TO_AIRY_RADIUS) * airyRadius(lens);
  const across = CORE.radii * airyRadius(lens) + radius;
  const along = CORE.periods * axialPeriod(lens) + focalSpread(lens) + radius;
  const extent = extentAround({
    x: reachIn(across, voxel.x),
    y: reachIn(across, voxel.y),
    z: reachIn(along, voxel.z),
  });
  const lattice = new Lattice(lens, voxel, extent);
  const [radii, rings] = [lattice.radii(), lattice.radii(radius)];
  const focus = bestFocus(lens);
  const laser = { ...lens, wavelength: pinhole.excitation };
  const exciting = radialProfiles(laser, radii, lattice.defocuses, focus);
  const emitted = radialProfiles(lens, rings, lattice.defocuses, focus);
  const arcs = Array.from(radii, (offset) => arcsInPinhole(rings, offset, radius));
  const profiles = exciting.map((spot, z) =>
    spot.map((light, i) => light * dot(arcs[i], emitted[z])),
  );
  return normalised(lattice.revolve(profiles));
}
