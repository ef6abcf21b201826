/** The remainder in [0, length). */
export function wrapIndex(index: number, length: number): number {
  return ((index % length) + length) % length;
}
