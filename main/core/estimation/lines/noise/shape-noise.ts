import { seenHeight, seenWidth, type Component, type Span } from '../component';
import type { Instrument } from '../instrument';

/** Past this many widths a line's share is under a thousandth of what it is at the centre. */
const REACH = 10;

/** The share of the shape error that is left in a line some times as wide as the PSF. */
type Fading = (widths: number) => number;
/** A broad line may be no Voigt profile, so its misfit fades slowly. */
const OF_ANY_SHAPE: Fading = (widths) => 2 / widths;
/** The PSF's own error is in its third and higher moments, which a broad line smooths away. */
export const OF_PSF_ALONE: Fading = (widths) => (1.5 / widths) ** 3;

/**
 * A line whose shape is not quite that of the model leaves a misfit, which is treated as noise about
 * the line. The misfit is smooth over the width of the PSF, so it counts that many times over.
 * @param shapeError The misfit as a share of the line.
 */
export function shapeVariances(
  components: readonly Component[],
  instrument: Instrument,
  { start, length }: Span,
  shapeError: number,
  fading: Fading = OF_ANY_SHAPE,
): Float64Array {
  const variances = new Float64Array(length);
  for (const component of shapeError > 0 ? components : []) {
    const width = seenWidth(component, instrument);
    const share = shapeError * Math.min(1, fading(width / instrument.width));
    const peak = instrument.width * (share * seenHeight(component, instrument)) ** 2;
    const centre = component.position + instrument.lag - start;
    const end = Math.min(length, centre + REACH * width);
    for (let i = Math.max(0, Math.ceil(centre - REACH * width)); i < end; i++) {
      const fall = 1 + ((i - centre) * (i - centre)) / (width * width);
      variances[i] += peak / (fall * fall * fall);
    }
  }
  return variances;
}
