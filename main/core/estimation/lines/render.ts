import {
  drawComponent,
  GAUSSIAN_REACH,
  integrate,
  seenWidth,
  type Component,
  type Span,
} from './component';
import type { Instrument } from './instrument';

/** Wings are followed down to this share of the noise, for at most so many widths. */
const WING_FLOOR = 0.02;
/** A Lorentzian wing never ends, so its cost is bounded here. */
const MAX_WING_WIDTHS = 100;

/** How far from its position a component's image matters. */
function reachOf(component: Component, instrument: Instrument, noise: number): number {
  const { area, variance, lorentz = 0, stretch } = component;
  const core = GAUSSIAN_REACH * Math.sqrt(variance + instrument.coreVariance);
  const wings = Math.sqrt((Math.abs(area) * lorentz) / (Math.PI * WING_FLOOR * noise));
  const most = MAX_WING_WIDTHS * seenWidth(component, instrument);
  const comb = Math.abs(instrument.coreOffset) - instrument.comb(stretch).first;
  return comb + Math.max(core, Math.min(wings, most));
}

/**
 * The sum of some components' images over a span.
 * @param noise A deviation of the noise, which says how faint a wing is negligible.
 */
export function renderComponents(
  components: Iterable<Component>,
  instrument: Instrument,
  { start, length }: Span,
  noise: number,
): Float64Array {
  const total = new Float64Array(length);
  const steps = new Map<number, number>();
  for (const component of components) {
    const { area, position, kind, lorentz = 0 } = component;
    const reach = reachOf(component, instrument, noise);
    const [first, last] = [
      Math.floor(position - reach) - start,
      Math.ceil(position + reach) - start,
    ];
    // An edge sums all that lies before each sample, so it is drawn from its very beginning.
    const from = kind === 'edge' ? first : Math.max(first, 0);
    const image = new Float64Array(Math.max(Math.min(last + 1, length) - from, 0));
    if (image.length > 0) drawComponent(component, instrument, start + from, { area: image });
    if (kind === 'edge') {
      integrate(image);
      const after = Math.max(last + 1, 0);
      steps.set(after, (steps.get(after) ?? 0) + area);
    }
    // Lowered to meet zero where they are cut off, so that wings leave no step.
    const foot = lorentz / (Math.PI * reach * reach);
    for (let i = Math.max(from, 0); i < from + image.length; i++)
      total[i] += area * (image[i - from] - foot);
  }
  for (let i = 0, level = 0; steps.size > 0 && i < length; i++) {
    level += steps.get(i) ?? 0;
    total[i] += level;
  }
  return total;
}
