import { bessel } from '../numeric/bessel';

/** The Airy pattern (2 J₁(v) / v)², with a peak of 1. At a distance r, v = πr / λN. */
export function airyIntensity(phase: number): number {
  return phase === 0 ? 1 : ((2 * bessel(1, phase)) / phase) ** 2;
}

/** The pattern from its centre out to `reach`, in units of λN, with `density` entries to each. */
export function airyProfile(reach: number, density: number): Float64Array {
  const length = reach * density + 1;
  return Float64Array.from({ length }, (_, entry) => airyIntensity((Math.PI * entry) / density));
}
