import { computed, onActivated, onDeactivated, onUnmounted, ref, watch } from 'vue';
import { failureOf } from '../../main/api/failure';
import { call } from '../api/client';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';
import { useProgramStore } from './program-store';

/** While a slider moves, the device is set up again at most this often. */
const RESTART_INTERVAL_MS = 300;

/** Keeps the device showing the present settings, for as long as the user wants it and can see it. */
export function useLiveView(): void {
  const capture = useCaptureStore();
  const device = useDeviceStore();
  const program = useProgramStore();
  const isOnShow = ref(true);
  const shouldRun = computed(() => capture.wantsLive && isOnShow.value && !capture.isRecording);
  let underWay = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** A program that was not chosen, or did not open, is not tried again until the user asks. */
  function giveUp(error: unknown): undefined {
    capture.wantsLive = false;
    capture.refuse(error);
  }

  async function start(): Promise<void> {
    timer = undefined;
    if (!shouldRun.value || !capture.isValid) return;
    const request = await program.withProgram(capture.choices).catch(giveUp);
    if (!request || !shouldRun.value) return;
    underWay++;
    try {
      const { stopReason } = await call('capture.live', request);
      if (stopReason !== 'stopped') capture.wantsLive = false;
    } catch (error) {
      if (failureOf(error).field === 'program') giveUp(error);
      else capture.refuse(error);
    } finally {
      underWay--;
    }
  }

  function stop(): void {
    // A recording has already taken the device from the live view, and must not be stopped.
    if (underWay > 0 && !capture.isRecording) void device.stop();
  }

  watch(shouldRun, (runs) => (runs ? start() : stop()), { immediate: true });
  watch(
    () => [capture.choices, capture.isValid, program.grant],
    () => (timer ??= setTimeout(start, RESTART_INTERVAL_MS)),
  );
  onActivated(() => (isOnShow.value = true));
  onDeactivated(() => (isOnShow.value = false));
  onUnmounted(() => clearTimeout(timer));
}
