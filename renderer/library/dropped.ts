import { shallowRef } from 'vue';
import type { Grant } from '../../main/api/bridge';
import { useSession } from '../stores/session';
import { useLibrary } from './store';

/** An item that was just dropped on the window by itself, and is yet to be restored. */
export const droppedId = shallowRef<string>();

export async function openDropped(grants: readonly Grant[]): Promise<void> {
  await useLibrary().open(grants);
  if (grants.length === 1) droppedId.value = useSession().selectedId;
}
