import { watch } from 'vue';
import { droppedId } from '../../library/dropped';
import { useSession } from '../../stores/session';
import { runDraft } from './actions';
import { useDraft } from './draft';

/** A larger picture takes long enough that the user should choose to wait for it. */
const MAX_PIXELS = 30e6;

/** Restores a picture that was dropped on the window, as soon as it has been read. */
export function useRestoreOnDrop(): void {
  const [draft, session] = [useDraft(), useSession()];
  watch(
    () => [droppedId.value, session.selectedId, draft.data],
    () => {
      const dropped = droppedId.value;
      const isRead = draft.data !== undefined && draft.data.data.of === dropped;
      if (!dropped || (session.selectedId === dropped && !isRead)) return;
      droppedId.value = undefined;
      const shape = draft.data?.view.shape;
      const isPicture = shape?.kind === 'image' && shape.width * shape.height <= MAX_PIXELS;
      if (isRead && isPicture && draft.current?.operation === 'restore') void runDraft();
    },
    { immediate: true },
  );
}
