import { watch } from 'vue';
import { useLibrary } from '../../library/store';
import { useSession } from '../../stores/session';
import { runDraft } from './actions';
import { useDraft } from './draft';

/** A larger picture takes long enough that the user should choose to wait for it. */
const MAX_PIXELS = 30e6;

/** Restores a picture that was dropped on the window, as soon as it has been read. */
export function useRestoreOnDrop(): void {
  const [draft, library, session] = [useDraft(), useLibrary(), useSession()];
  watch(
    () => [library.dropped, session.selectedId, draft.data],
    () => {
      const { dropped } = library;
      const isRead = draft.data !== undefined && draft.data.data.of === dropped;
      if (!dropped || (session.selectedId === dropped && !isRead)) return;
      library.dropped = undefined;
      const shape = draft.data?.view.shape;
      const isPicture = shape?.kind === 'image' && shape.width * shape.height <= MAX_PIXELS;
      if (isRead && isPicture && draft.current?.operation === 'restore') void runDraft();
    },
    { immediate: true },
  );
}
