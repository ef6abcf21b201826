// The scalar model of Gibson and Lanni (1992), for a point under a coverslip of the design thickness:
//
//   h(r, z) = |∫ J₀(k r s) · exp(ik [d √(n_s² − s²) − (f + z) √(n_i² − s²)]) · √cos θ sin θ dθ|²
//
// with s = n_i sin θ up to the aperture, d the point's depth in the sample, and f + z how far the
// focus has moved towards it. √cos θ is the apodisation of an aplanatic lens. Lengths are in µm.
import { bessel } from '../../numeric/bessel';
import { dot } from '../../numeric/statistics';

export interface Objective {
  /** In vacuum, in µm. */
  readonly wavelength: number;
  readonly aperture: number;
  readonly immersion: number;
  readonly sample: number;
  /** Below the coverslip, in µm. */
  readonly depth: number;
}

/** The phase of the integrand turns by at most this many radians between two angles, on average. */
const PHASE_STEP = 1;
const MIN_ANGLES = 64;
/** The focus is searched for in steps of this share of the axial resolution. */
const FOCUS_STEP = 1 / 100;

const wavenumberOf = ({ wavelength }: Objective): number => (2 * Math.PI) / wavelength;

/** Rays past the critical angle are evanescent in the sample, and come only from the coverslip's face. */
export const usedAperture = ({ aperture, sample }: Objective): number => Math.min(aperture, sample);

/** The radius of the first dark ring. */
export const airyRadius = (lens: Objective): number =>
  (0.61 * lens.wavelength) / usedAperture(lens);

export const halfAngle = (lens: Objective): number =>
  Math.asin(usedAperture(lens) / lens.immersion);

/** From the focus to the first dark point on the axis, which is the shortest axial period passed. */
export function axialPeriod(lens: Objective): number {
  return lens.wavelength / (lens.immersion * (1 - Math.cos(halfAngle(lens))));
}

/** How far the mismatch of the indices spreads the focus along the axis, roughly. */
export function focalSpread({ depth, immersion, sample }: Objective): number {
  return 2 * depth * Math.abs(immersion / sample - 1);
}

/** The rays of the pupil, at even steps of θ. */
class Pupil {
  readonly lateral: Float64Array;
  private readonly axial: Float64Array;
  private readonly delay: Float64Array;
  private readonly amplitude: Float64Array;

  constructor(lens: Objective, reach: { readonly radius: number; readonly defocus: number }) {
    const { aperture, immersion, sample, depth } = lens;
    const k = wavenumberOf(lens);
    const defocus = reach.defocus + focalSpread(lens);
    const phase = k * aperture * reach.radius + (2 * Math.PI * defocus) / axialPeriod(lens);
    const count = MIN_ANGLES + Math.ceil(phase / PHASE_STEP);
    const angles = new Float64Array(count).map((_, i) => ((i + 0.5) / count) * halfAngle(lens));
    this.lateral = angles.map((angle) => k * immersion * Math.sin(angle));
    this.axial = angles.map((angle) => k * immersion * Math.cos(angle));
    this.delay = this.lateral.map((lateral) => depth * Math.sqrt((k * sample) ** 2 - lateral ** 2));
    this.amplitude = angles.map((angle) => Math.sqrt(Math.cos(angle)) * Math.sin(angle));
  }

  /** The intensity at each radius, given by its row of J₀, with the focus moved in by `travel`. */
  intensities(rings: readonly Float64Array[], travel: number): Float64Array {
    const phases = this.delay.map((delay, i) => delay - travel * this.axial[i]);
    const real = phases.map((phase, i) => this.amplitude[i] * Math.cos(phase));
    const imaginary = phases.map((phase, i) => this.amplitude[i] * Math.sin(phase));
    return Float64Array.from(rings, (ring) => dot(ring, real) ** 2 + dot(ring, imaginary) ** 2);
  }

  ringAt(radius: number): Float64Array {
    return this.lateral.map((frequency) => bessel(0, frequency * radius));
  }
}

/** The travel at which the point is brightest. With matched indices, that is its depth. */
export function bestFocus(lens: Objective): number {
  const spread = focalSpread(lens);
  if (spread === 0) return lens.depth;
  const paraxial = (lens.depth * lens.immersion) / lens.sample;
  const pupil = new Pupil(lens, { radius: 0, defocus: spread });
  const axis = [pupil.ringAt(0)];
  const step = FOCUS_STEP * axialPeriod(lens);
  let best = { travel: paraxial, intensity: 0 };
  for (let travel = paraxial - spread; travel <= paraxial + spread; travel += step) {
    const [intensity] = pupil.intensities(axis, travel);
    if (intensity > best.intensity) best = { travel, intensity };
  }
  return best.travel;
}

/** For each defocus from `focus`, the intensity at each radius. */
export function radialProfiles(
  lens: Objective,
  radii: Float64Array,
  defocuses: readonly number[],
  focus: number,
): Float64Array[] {
  const reach = { radius: radii[radii.length - 1], defocus: Math.max(...defocuses.map(Math.abs)) };
  const pupil = new Pupil(lens, reach);
  const rings = Array.from(radii, (radius) => pupil.ringAt(radius));
  return defocuses.map((defocus) => pupil.intensities(rings, focus + defocus));
}
