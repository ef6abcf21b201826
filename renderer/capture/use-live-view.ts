import { computed, onActivated, onDeactivated, onUnmounted, ref, watch } from 'vue';
import { call } from '../api/client';
import { useCaptureStore } from './capture-store';
import { useDeviceStore } from './device-store';

/** While a slider moves, the device is set up again at most this often. */
const RESTART_INTERVAL_MS = 300;

/** Keeps the device showing the present settings, for as long as the user wants it and can see it. */
export function useLiveView(): void {
  const capture = useCaptureStore();
  const device = useDeviceStore();
  const isOnShow = ref(true);
  const shouldRun = computed(() => capture.wantsLive && isOnShow.value && !capture.isRecording);
  let underWay = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function start(): Promise<void> {
    timer = undefined;
    if (!shouldRun.value || !capture.isValid) return;
    underWay++;
    try {
      const { stopReason } = await call('capture.live', capture.choices);
      if (stopReason !== 'stopped') capture.wantsLive = false;
    } catch (error) {
      capture.refuse(error);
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
    () => [capture.choices, capture.isValid],
    () => (timer ??= setTimeout(start, RESTART_INTERVAL_MS)),
  );
  onActivated(() => (isOnShow.value = true));
  onDeactivated(() => (isOnShow.value = false));
  onUnmounted(() => clearTimeout(timer));
}
