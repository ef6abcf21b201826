/** |∇|² along one axis for forward differences: the discrete Laplacian's eigenvalue, negated. */
export function differencePower(frequency: number): number {
  return 4 * Math.sin(Math.PI * frequency) ** 2;
}
