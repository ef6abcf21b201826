import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { DataView } from '../../../main/api/data-view';
import { axesOf, frameAtPlace, placeOfFrame } from '../../../main/api/display';
import type { StackAxes, StackPlace } from '../../../main/api/types';
import { originOf } from '../../library/describe';
import { useSession } from '../../stores/session';
import type { Point } from '../../viewer/camera';
import { useSubject } from './subject';
import { useViewer } from './viewer';

/** ImageJ calls the frames of a long film slices too, and all would have to be read for a section. */
const MAX_SLICES = 512;

/** The axes of data that is shown in sections. */
export function stackAxesOf(view: DataView | undefined): StackAxes | undefined {
  const axes =
    view?.picture && axesOf({ frameCount: view.shape.frameCount, metadata: view.metadata });
  return axes && axes.slices > 1 && axes.slices <= MAX_SLICES ? axes : undefined;
}

/** Where the user is looking in a z-stack. It stays put among the results of one source. */
export const usePlace = defineStore('place', () => {
  const [subject, session, viewer] = [useSubject(), useSession(), useViewer()];
  const view = computed(() => subject.current?.after?.view);
  const axes = computed(() => stackAxesOf(view.value));
  const point = shallowRef<Point>({ x: 0, y: 0 });
  const projected = ref(false);
  const place = computed(() =>
    axes.value ? placeOfFrame(axes.value, subject.frame) : { z: 0, t: 0, c: 0 },
  );
  let kept: { field: string; place: StackPlace } | undefined;

  function move(change: Partial<StackPlace>): void {
    if (axes.value) subject.frame = frameAtPlace(axes.value, { ...place.value, ...change });
  }

  function arrive(): void {
    if (!axes.value || !view.value) return;
    const { width, height } = view.value.shape;
    const origin = subject.item && originOf(subject.item, session.items);
    const field = JSON.stringify([session.view?.key, origin?.id, width, height, axes.value]);
    if (kept?.field !== field) {
      kept = { field, place: { z: axes.value.slices >> 1, t: 0, c: 0 } };
      point.value = { x: width >> 1, y: height >> 1 };
    }
    move(kept.place);
  }

  watch(() => JSON.stringify([subject.current?.id, axes.value]), arrive, { immediate: true });
  watch(place, (moved) => {
    // Another item starts at its first frame, until it has arrived.
    if (kept && axes.value && subject.current?.id === session.selectedId) kept.place = moved;
  });

  // Lines and regions are measured on a slice, so they do not go with a projection.
  watch(projected, (isProjected) => isProjected && viewer.clearShapes());
  watch(
    () => viewer.tool,
    (tool) => (projected.value &&= tool === 'pan'),
  );

  return { axes, place, point, projected, move };
});
