import type uPlot from 'uplot';

const WHEEL_GAIN = 0.002;
const KEY_ZOOM = 1.5;
const KEY_PAN = 0.15;

export interface Span {
  readonly min: number;
  readonly max: number;
}

function wholeSpan({ data: [x] }: uPlot): Span {
  return { min: x[0], max: x[x.length - 1] };
}

/** The part of the x axis on show, or undefined where that is all of it. */
export function zoomedSpan(plot: uPlot): Span | undefined {
  const whole = wholeSpan(plot);
  const { min = whole.min, max = whole.max } = plot.scales.x;
  return min > whole.min || max < whole.max ? { min, max } : undefined;
}

export function resetZoom(plot: uPlot): void {
  plot.setScale('x', wholeSpan(plot));
}

/** Scales the span about a share of its width, and shifts it by another, within the data. */
function moveSpan(plot: uPlot, factor: number, anchor: number, shift = 0): void {
  const whole = wholeSpan(plot);
  const { min, max } = zoomedSpan(plot) ?? whole;
  const width = Math.min((max - min) * factor, whole.max - whole.min);
  const start = min + anchor * (max - min - width) + shift * width * (plot.scales.x.dir ?? 1);
  const kept = Math.min(Math.max(start, whole.min), whole.max - width);
  plot.setScale('x', { min: kept, max: kept + width });
}

/** Centres a place on the axis, unless it is in sight already. */
export function bringIntoView(plot: uPlot, x: number): void {
  const span = zoomedSpan(plot);
  if (!span || (x >= span.min && x <= span.max)) return;
  const shift = (x - (span.min + span.max) / 2) / (span.max - span.min);
  moveSpan(plot, 1, 0, shift * (plot.scales.x.dir ?? 1));
}

export function zoomByWheel(plot: uPlot, event: WheelEvent): void {
  const { left, width } = plot.over.getBoundingClientRect();
  const share = (event.clientX - left) / width;
  const anchor = plot.scales.x.dir === -1 ? 1 - share : share;
  moveSpan(plot, Math.exp(WHEEL_GAIN * event.deltaY), anchor, event.deltaX / width);
  event.preventDefault();
}

const KEYS: Record<string, (plot: uPlot) => void> = {
  '+': (plot) => moveSpan(plot, 1 / KEY_ZOOM, 0.5),
  '=': (plot) => moveSpan(plot, 1 / KEY_ZOOM, 0.5),
  '-': (plot) => moveSpan(plot, KEY_ZOOM, 0.5),
  '0': resetZoom,
  ArrowLeft: (plot) => moveSpan(plot, 1, 0, -KEY_PAN),
  ArrowRight: (plot) => moveSpan(plot, 1, 0, KEY_PAN),
};

export function zoomByKey(plot: uPlot, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || !KEYS[event.key]) return;
  KEYS[event.key](plot);
  event.preventDefault();
}
