/** J₁ from Bessel's integral. The midpoint rule is exact to rounding once it resolves the phase. */
function besselOne(argument: number): number {
  const points = 16 + Math.ceil(argument);
  let total = 0;
  for (let point = 0; point < points; point++) {
    const angle = (Math.PI * (point + 0.5)) / points;
    total += Math.cos(angle - argument * Math.sin(angle));
  }
  return total / points;
}

/** The Airy pattern (2 J₁(v) / v)², with a peak of 1. At a distance r, v = πr / λN. */
export function airyIntensity(phase: number): number {
  return phase === 0 ? 1 : ((2 * besselOne(phase)) / phase) ** 2;
}

/** The pattern from its centre out to `reach`, in units of λN, with `density` entries to each. */
export function airyProfile(reach: number, density: number): Float64Array {
  const length = reach * density + 1;
  return Float64Array.from({ length }, (_, entry) => airyIntensity((Math.PI * entry) / density));
}
