import type { Plane } from '../data/plane';

/** As in scikit-image, so that the figures can be compared. */
const WINDOW = 7;
/** The stabilising constants of Wang, Bovik, Sheikh and Simoncelli (2004), as shares of the peak. */
const LUMINANCE_FLOOR = 0.01;
const CONTRAST_FLOOR = 0.03;
/** Σa, Σb, Σa², Σb² and Σab. */
const MOMENTS = 5;

function addRow(columns: Float64Array, first: Plane, second: Plane, y: number, sign: number): void {
  for (let x = 0, at = 0; x < first.width; x++, at += MOMENTS) {
    const a = first.data[y * first.width + x];
    const b = second.data[y * first.width + x];
    columns[at] += sign * a;
    columns[at + 1] += sign * b;
    columns[at + 2] += sign * a * a;
    columns[at + 3] += sign * b * b;
    columns[at + 4] += sign * a * b;
  }
}

function similarityOf(sums: Float64Array, count: number, peak: number): number {
  const meanA = sums[0] / count;
  const meanB = sums[1] / count;
  const freedom = Math.max(1, count - 1);
  const variances = (sums[2] + sums[3] - count * (meanA ** 2 + meanB ** 2)) / freedom;
  const covariance = (sums[4] - count * meanA * meanB) / freedom;
  const luminance = (LUMINANCE_FLOOR * peak) ** 2;
  const contrast = (CONTRAST_FLOOR * peak) ** 2;
  return (
    ((2 * meanA * meanB + luminance) * (2 * covariance + contrast)) /
    ((meanA ** 2 + meanB ** 2 + luminance) * (variances + contrast))
  );
}

/** The mean structural similarity over every whole 7 × 7 window; 7 × 1 for a spectrum. */
export function structuralSimilarity(first: Plane, second: Plane, peak: number): number {
  const { width, height } = first;
  const across = Math.min(WINDOW, width);
  const down = Math.min(WINDOW, height);
  const columns = new Float64Array(MOMENTS * width);
  const sums = new Float64Array(MOMENTS);
  let total = 0;
  for (let y = 0; y < height; y++) {
    addRow(columns, first, second, y, 1);
    if (y >= down) addRow(columns, first, second, y - down, -1);
    if (y < down - 1) continue;
    sums.fill(0);
    for (let x = 0; x < width; x++) {
      for (let moment = 0; moment < MOMENTS; moment++) {
        sums[moment] += columns[x * MOMENTS + moment];
        if (x >= across) sums[moment] -= columns[(x - across) * MOMENTS + moment];
      }
      if (x >= across - 1) total += similarityOf(sums, across * down, peak);
    }
  }
  return total / ((width - across + 1) * (height - down + 1));
}
