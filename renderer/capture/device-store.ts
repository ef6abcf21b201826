import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { CaptureSetup, DeviceActivity, FrameView } from '../../main/api/capture';
import { call, onEvent } from '../api/client';
import { useStatus, type ActivityHandle } from '../stores/status';

/** What the device is doing, as the lab reports it. */
export const useDeviceStore = defineStore('device', () => {
  const status = useStatus();
  const setup = shallowRef<CaptureSetup>();
  const activity = shallowRef<DeviceActivity>({ mode: 'idle', pictures: 0, warnings: [] });
  const picture = shallowRef<FrameView>();
  const isBusy = computed(() => activity.value.mode !== 'idle');
  let isFetching = false;
  let progress: ActivityHandle | undefined;

  /** Pictures are fetched one at a time, so a slow window skips frames and never falls behind. */
  async function fetchPictures(): Promise<void> {
    if (isFetching) return;
    isFetching = true;
    for (let fetched = -1; fetched !== activity.value.pictures;) {
      fetched = activity.value.pictures;
      picture.value = await status.attempt(() => call('capture.picture', {}));
    }
    isFetching = false;
  }

  const stop = (): Promise<unknown> => status.attempt(() => call('capture.stop', {}));

  function showProgress({ mode, counts }: DeviceActivity): void {
    if (mode === 'recording') {
      progress ??= status.begin('Capturing', stop);
      progress.update(counts?.planned && counts.received / counts.planned);
    } else {
      progress?.end();
      progress = undefined;
    }
  }

  function forgetWarnings(): void {
    activity.value = { ...activity.value, warnings: [] };
  }

  onEvent('device', (event) => (activity.value = event.activity));
  watch(activity, showProgress);
  watch(() => activity.value.pictures, fetchPictures);
  void status.attempt(async () => {
    setup.value = await call('capture.setup', {});
    const left = await call('capture.activity', {});
    // A page that was reloaded takes over a recording, but has not asked for a live view.
    if (left.mode === 'recording') activity.value = left;
    else if (left.mode === 'live') await stop();
  });

  return { setup, activity, picture, isBusy, stop, forgetWarnings };
});
