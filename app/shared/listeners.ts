import type { Bridge, HostEvent } from '../../main/api/bridge';

/** The page's listeners, as both bridges keep them. */
export function createListeners(): { listen: Bridge['listen']; emit(event: HostEvent): void } {
  const listeners = new Set<(event: HostEvent) => void>();
  return {
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    emit: (event) => listeners.forEach((listener) => listener(event)),
  };
}
