import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import type { Size } from '../../main/api/types';

/** An element's size in CSS pixels. It keeps the last one while the element is hidden. */
export function useSize(element: Readonly<Ref<Element | null>>): Readonly<Ref<Size>> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  const observer = new ResizeObserver(([{ contentRect }]) => {
    const width = Math.floor(contentRect.width);
    const height = Math.floor(contentRect.height);
    if (width > 0 && height > 0) size.value = { width, height };
  });
  watch(
    element,
    (observed) => {
      observer.disconnect();
      if (observed) observer.observe(observed);
    },
    { immediate: true },
  );
  onScopeDispose(() => observer.disconnect());
  return size;
}
