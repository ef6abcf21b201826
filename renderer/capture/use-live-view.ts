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
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function start(): Promise<void> {
    timer = undefined;
    if (!shouldRun.value || !capture.isValid) return;
    try {
      const { stopReason } = await call('capture.live', capture.choices);
      if (stopReason !== 'stopped') capture.wantsLive = false;
    } catch (error) {
      capture.refuse(error);
    }
  }

  function stop(): void {
    if (!capture.isRecording && device.activity.mode !== 'recording') void device.stop();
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
