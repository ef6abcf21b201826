import { onActivated, onDeactivated, onMounted, onUnmounted } from 'vue';

const TYPING = 'dialog, select, textarea, input:not([type=radio], [type=checkbox], [type=range])';

/** Hears keys while the calling component is on show, wherever the user is not typing. */
export function usePlainKeys(act: (event: KeyboardEvent) => void): void {
  function press(event: KeyboardEvent): void {
    if (!(event.target instanceof Element && event.target.closest(TYPING))) act(event);
  }
  for (const hook of [onMounted, onActivated]) hook(() => addEventListener('keydown', press));
  for (const hook of [onUnmounted, onDeactivated])
    hook(() => removeEventListener('keydown', press));
}
