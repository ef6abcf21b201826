import { shallowRef, type Ref } from 'vue';
import type { Region, Shift } from '../../main/api/types';
import { tidy, type MapView } from './map-geometry';
import { useForecastStore, usePlanStore } from './plan-store';

/** In screen pixels: less movement than this is a click. */
const MIN_DRAG = 3;
/** In fine cells. */
const KEY_STEP = { plain: 0.1, withShift: 1 };

const ARROWS: Partial<Record<string, Shift>> = {
  ArrowLeft: { dx: -1, dy: 0 },
  ArrowRight: { dx: 1, dy: 0 },
  ArrowUp: { dx: 0, dy: -1 },
  ArrowDown: { dx: 0, dy: 1 },
};

interface Drag {
  readonly index: number;
  readonly from: PointerEvent;
  /** The map holds still under the pointer. */
  readonly extent: Region;
  hasMoved: boolean;
}

export interface MapGestures {
  readonly drag: Ref<Drag | undefined>;
  grab(event: PointerEvent, index: number): void;
  follow(event: PointerEvent): void;
  addAt(event: MouseEvent): void;
}

export function useMapGestures(
  element: Readonly<Ref<Element | null>>,
  view: () => MapView,
): MapGestures {
  const plans = usePlanStore();
  const forecasts = useForecastStore();
  const drag = shallowRef<Drag>();

  function positionOf({ clientX, clientY }: MouseEvent): Shift {
    const { left = 0, top = 0 } = element.value?.getBoundingClientRect() ?? {};
    const position = view().toStage(
      { x: clientX - left, y: clientY - top },
      plans.plan?.factor ?? 1,
    );
    return forecasts.isLine ? { ...position, dy: 0 } : position;
  }

  return {
    drag,
    grab(event, index) {
      plans.selected = index;
      drag.value = { index, from: event, extent: view().extent, hasMoved: false };
      if (event.target instanceof Element) event.target.setPointerCapture(event.pointerId);
    },
    follow(event) {
      if (!drag.value) return;
      const { index, from, hasMoved } = drag.value;
      const distance = Math.hypot(event.clientX - from.clientX, event.clientY - from.clientY);
      if (!hasMoved && distance < MIN_DRAG) return;
      plans.move(index, positionOf(event), hasMoved);
      drag.value.hasMoved = true;
    },
    addAt: (event) => plans.add(positionOf(event)),
  };
}

/** Moves, chooses or removes a position. */
export function handleMapKey(event: KeyboardEvent): void {
  const plans = usePlanStore();
  if (!plans.plan || event.ctrlKey || event.metaKey || event.altKey) return;
  const { factor, positions } = plans.plan;
  const { selected } = plans;
  const arrow = ARROWS[event.key];
  if (arrow) {
    const step = (event.shiftKey ? KEY_STEP.withShift : KEY_STEP.plain) / factor;
    const dx = tidy(positions[selected].dx + step * arrow.dx, factor);
    const dy = useForecastStore().isLine
      ? 0
      : tidy(positions[selected].dy + step * arrow.dy, factor);
    plans.move(selected, { dx, dy }, event.repeat);
  } else if (event.key === 'PageDown' || event.key === 'PageUp') {
    const by = event.key === 'PageDown' ? 1 : -1;
    plans.selected = (selected + by + positions.length) % positions.length;
  } else if (event.key === 'Delete' || event.key === 'Backspace') {
    plans.remove(selected);
  } else {
    return;
  }
  event.preventDefault();
}
