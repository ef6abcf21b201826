import { shallowRef, type Ref } from 'vue';
import { trueScale, type Camera, type Point, type Pose } from './camera';

/** `pan` moves the image; `drag` draws between two pixels; `click` marks one. */
export type Gesture = 'pan' | 'drag' | 'click';

export interface GestureTarget {
  readonly camera: Readonly<Ref<Camera>>;
  readonly pose: Ref<Pose | undefined>;
  /** The pixel under the pointer, or under the keyboard's cursor. */
  readonly cursor: Ref<Point | undefined>;
  gesture(): Gesture;
  draw(from: Point, to: Point): void;
}

export interface Gestures {
  readonly pointerdown: (event: PointerEvent) => void;
  readonly pointermove: (event: PointerEvent) => void;
  readonly pointerup: () => void;
  readonly pointercancel: () => void;
  readonly pointerleave: () => void;
  readonly wheel: (event: WheelEvent) => void;
  readonly dblclick: () => void;
  readonly keydown: (event: KeyboardEvent) => void;
}

const WHEEL_GAIN = 0.002;
const KEY_PAN = 48;
const FAST_STEP = 10;
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function zoomKeys(camera: Camera): Record<string, Pose | undefined> {
  return {
    '+': camera.stepped(1),
    '=': camera.stepped(1),
    '-': camera.stepped(-1),
    '0': undefined,
    '1': { ...camera.pose, scale: trueScale() },
  };
}

/** With a tool, the arrows move a cursor and Enter stands for the button. Otherwise they pan. */
function keyHandler(target: GestureTarget, start: Ref<Point | undefined>): Gestures['keydown'] {
  const { camera, pose, cursor } = target;
  const here = (): Point => cursor.value ?? camera.value.pixelAt(camera.value.pose);

  function move({ x, y }: Point, fast: boolean): void {
    if (target.gesture() === 'pan') {
      pose.value = camera.value.panned(-KEY_PAN * x, -KEY_PAN * y);
      return;
    }
    const step = Math.ceil((fast ? FAST_STEP : 1) / Math.min(camera.value.pose.scale, 1));
    const moved = camera.value.pixelAt({ x: here().x + step * x, y: here().y + step * y });
    // The cursor belongs to a parent, and does not read back until that has been drawn again.
    cursor.value = moved;
    if (start.value) target.draw(start.value, moved);
  }

  function enter(): void {
    if (target.gesture() === 'click') target.draw(here(), here());
    if (target.gesture() === 'drag') start.value = start.value ? undefined : here();
  }

  return (event) => {
    if (event.ctrlKey || event.metaKey || event.target !== event.currentTarget) return;
    const zooms = zoomKeys(camera.value);
    if (event.key in zooms) pose.value = zooms[event.key];
    else if (event.key in ARROWS) move(ARROWS[event.key], event.shiftKey);
    else if (event.key === 'Enter') enter();
    else return;
    event.preventDefault();
  };
}

/** The listeners of a pane, for `v-on`. Any button but the first pans, whatever the tool. */
export function useGestures(target: GestureTarget): Gestures {
  const { camera, pose, cursor } = target;
  const start = shallowRef<Point>();
  let held: Point | undefined;

  function pointOf(event: MouseEvent): Point {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    return camera.value.toImage({ x: event.clientX - left, y: event.clientY - top });
  }

  function release(): void {
    held = start.value = undefined;
  }

  return {
    pointerdown(event) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      const gesture = event.button === 0 ? target.gesture() : 'pan';
      const pixel = camera.value.pixelAt(pointOf(event));
      if (gesture === 'pan') held = { x: event.clientX, y: event.clientY };
      else if (gesture === 'drag') start.value = pixel;
      else if (camera.value.contains(pointOf(event))) target.draw(pixel, pixel);
    },
    pointermove(event) {
      if (held) {
        pose.value = camera.value.panned(event.clientX - held.x, event.clientY - held.y);
        held = { x: event.clientX, y: event.clientY };
        return;
      }
      const point = pointOf(event);
      cursor.value = camera.value.contains(point) ? camera.value.pixelAt(point) : undefined;
      if (start.value) target.draw(start.value, camera.value.pixelAt(point));
    },
    pointerup: release,
    pointercancel: release,
    pointerleave: () => (cursor.value = undefined),
    wheel(event) {
      event.preventDefault();
      pose.value = camera.value.zoomed(Math.exp(-WHEEL_GAIN * event.deltaY), pointOf(event));
    },
    dblclick: () => (pose.value = undefined),
    keydown: keyHandler(target, start),
  };
}
