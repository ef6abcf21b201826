/** From here on, the asymptotic series is good to eleven digits. */
const MIN_ASYMPTOTIC = 16;
const ASYMPTOTIC_TERMS = 16;

/** Bessel's integral. The midpoint rule is exact to rounding once it resolves the phase. */
function byIntegral(order: number, argument: number): number {
  const points = 16 + Math.ceil(argument);
  let total = 0;
  for (let point = 0; point < points; point++) {
    const angle = (Math.PI * (point + 0.5)) / points;
    total += Math.cos(order * angle - argument * Math.sin(angle));
  }
  return total / points;
}

/** Hankel's expansion. Its terms go in turn to the cosine and the sine, with signs +, +, −, −. */
function byExpansion(order: number, argument: number): number {
  let [even, odd, term] = [0, 0, 1];
  for (let k = 0; k < ASYMPTOTIC_TERMS; k++) {
    const signed = k & 2 ? -term : term;
    if (k & 1) odd += signed;
    else even += signed;
    term *= (4 * order ** 2 - (2 * k + 1) ** 2) / (8 * (k + 1) * argument);
  }
  const phase = argument - (Math.PI * (2 * order + 1)) / 4;
  return Math.sqrt(2 / (Math.PI * argument)) * (even * Math.cos(phase) - odd * Math.sin(phase));
}

/** The Bessel function of the first kind, J₀ or J₁, of an argument that is not negative. */
export function bessel(order: 0 | 1, argument: number): number {
  return argument < MIN_ASYMPTOTIC ? byIntegral(order, argument) : byExpansion(order, argument);
}
