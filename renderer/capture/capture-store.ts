import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { CalibrationKind, CaptureOutcome, ScanPlan } from '../../main/api/capture';
import { call } from '../api/client';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useDeviceStore } from './device-store';
import { useProgramStore } from './program-store';
import { useChoices } from './use-choices';

type Recording = Promise<CaptureOutcome & { readonly item: string }>;

/** The settings that the user has chosen, and what they ask of the device. */
export const useCaptureStore = defineStore('capture', () => {
  const session = useSession();
  const device = useDeviceStore();
  const { tokenFor, withProgram } = useProgramStore();
  const chosen = useChoices();
  const { choices, refuse } = chosen;
  /** The stored capture on show while the device is idle. */
  const shownId = ref<string>();
  /** The user wants the live view. It pauses while they record, or work elsewhere. */
  const wantsLive = ref(false);
  const isRecording = ref(false);

  function show(id: string): void {
    wantsLive.value = false;
    shownId.value = id;
    device.forgetWarnings();
  }

  async function run(start: () => Recording): Promise<string | undefined> {
    refuse();
    isRecording.value = true;
    try {
      shownId.value = (await start()).item;
      return shownId.value;
    } catch (error) {
      refuse(error);
      return undefined;
    } finally {
      isRecording.value = false;
    }
  }

  /** Gives the id of the new capture, or undefined where it was refused. */
  async function record(plan?: ScanPlan): Promise<string | undefined> {
    wantsLive.value = false;
    const item = await run(async () =>
      call('capture.start', await withProgram({ ...choices.value, plan })),
    );
    if (item) session.select(item);
    return item;
  }

  function runPlan(plan: ScanPlan): Promise<string | undefined> {
    useShell().show('capture');
    return record(plan);
  }

  function calibrate(subject: CalibrationKind): Promise<unknown> {
    return run(async () => call('capture.start', await withProgram({ ...choices.value, subject })));
  }

  function resume(item: string, driver: string): Promise<unknown> {
    return run(async () => call('capture.resume', { item, program: await tokenFor(driver) }));
  }

  watch(
    () => session.view?.key,
    () => {
      shownId.value = undefined;
      wantsLive.value = false;
    },
  );

  // A slow device may take minutes over its first frame, and another's must not pass for it.
  watch(chosen.driver, () => (device.picture = undefined));

  return { ...chosen, shownId, wantsLive, isRecording, show, record, runPlan, calibrate, resume };
});
