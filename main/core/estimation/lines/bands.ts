import { sum } from '../../numeric/statistics';
import type { Measured } from './measure';
import type { Search } from './search';

/** A component is broad from this many PSF widths, and this many samples. */
const BROAD = { psfWidths: 3, samples: 12 };
/** The standard errors that a broad area needs. The valley between two bands looks like a broad dip. */
const MIN_AREA_ERRORS = { usualSign: 1, otherSign: 3 };

/** Whether the lines that stand in a component have more light of the other sign, whose wings it may cancel. */
function isOutweighed(component: Measured, search: Search): boolean {
  const inside = search.components.within(component.position, search.widthOf(component));
  return sum(inside.map(({ area }) => area)) * component.area < 0;
}

/** The components that are too wide for lines, or that cannot be told from a bend of the continuum. */
export function bandsAmong(components: readonly Measured[], search: Search): Measured[] {
  const { instrument, standards } = search;
  const broad = Math.max(BROAD.psfWidths * instrument.width, BROAD.samples);
  const usualSign = sum(components.map(({ area }) => Math.sign(area)));
  return components.filter((component) => {
    const { kind, area, areaError, positionError, widthError } = component;
    const width = search.widthOf(component);
    if (width > standards.widestLine) return true;
    if (!Number.isFinite(areaError + positionError + widthError)) return true;
    if (width <= broad || kind === 'edge') return false;
    const needed = MIN_AREA_ERRORS[area * usualSign > 0 ? 'usualSign' : 'otherSign'];
    return Math.abs(area) < needed * areaError || isOutweighed(component, search);
  });
}
