import { computed, onDeactivated, onUnmounted, ref, type Ref } from 'vue';
import { useSubject } from '../state/subject';

const FRAME_MS = 80;

/** Calls `advance` at the pace of a film. A slow file plays slowly, and skips nothing. */
export function usePlayer(advance: () => void): { isPlaying: Ref<boolean>; toggle(): void } {
  const subject = useSubject();
  const timer = ref<ReturnType<typeof setInterval>>();

  function pause(): void {
    clearInterval(timer.value);
    timer.value = undefined;
  }

  function toggle(): void {
    if (timer.value) pause();
    else timer.value = setInterval(() => subject.pending || advance(), FRAME_MS);
  }

  onDeactivated(pause);
  onUnmounted(pause);
  return { isPlaying: computed(() => timer.value !== undefined), toggle };
}
