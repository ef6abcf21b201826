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
 * The sum of some components' images over a span. Edges before the span are left out.
 * @param noise A deviation of the noise, which says how faint a wing is negligible.
 */
export function renderComponents(
  components: Iterable<Component>,
  instrument: Instrument,
  { start, length }: Span,
  noise: number,
): Float64Array {
  const total = new Float64Array(length);
  let edges: Float64Array | undefined;
  for (const component of components) {
    const reach = reachOf(component, instrument, noise);
    const from = Math.max(0, Math.floor(component.position - reach) - start);
    const end = Math.min(length, Math.ceil(component.position + reach) + 1 - start);
    if (end <= from) continue;
    const image = new Float64Array(end - from);
    drawComponent(component, instrument, start + from, { area: image });
    // Lowered to meet zero where they are cut off, so that wings leave no step.
    const foot = (component.lorentz ?? 0) / (Math.PI * reach * reach);
    const target = component.kind === 'edge' ? (edges ??= new Float64Array(length)) : total;
    for (let i = from; i < end; i++) target[i] += component.area * (image[i - from] - foot);
  }
  if (!edges) return total;
  integrate(edges);
  return edges.map((value, i) => value + total[i]);
}
