import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { CalibrationKind, CaptureOutcome, ScanPlan } from '../../main/api/capture';
import { failureOf, type Failure } from '../../main/api/failure';
import type { SceneChoice } from '../../main/api/routes/capture';
import type { Values } from '../../main/api/types';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import { useSession } from '../stores/session';
import { useShell } from '../stores/shell';
import { useDeviceStore } from './device-store';

type Recording = Promise<CaptureOutcome & { readonly item: string }>;

/** The settings that the user has chosen, and what they ask of the device. */
export const useCaptureStore = defineStore('capture', () => {
  const session = useSession();
  const device = useDeviceStore();
  const driver = ref<string>();
  /** Only what differs from the defaults. */
  const settings = shallowRef<Values>({});
  const scene = shallowRef<SceneChoice>();
  /** The stored capture on show while the device is idle. */
  const shownId = ref<string>();
  /** The user wants the live view. It pauses while they record, or work elsewhere. */
  const wantsLive = ref(false);
  const isRecording = ref(false);
  const refusal = shallowRef<Failure>();

  const choices = computed(() => ({
    driver: driver.value,
    settings: settings.value,
    scene: scene.value,
  }));
  const check = useAnswer(
    () => choices.value,
    (asked) => call('capture.check', asked),
  );
  const failure = computed(() => check.failure.value ?? refusal.value);

  function refuse(error: unknown): void {
    const fault = failureOf(error);
    if (fault.kind !== 'cancelled') refusal.value = fault;
  }

  function show(id: string): void {
    wantsLive.value = false;
    shownId.value = id;
    device.forgetWarnings();
  }

  async function run(start: () => Recording): Promise<string | undefined> {
    refusal.value = undefined;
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
    const item = await run(() => call('capture.start', { ...choices.value, plan }));
    if (item) session.select(item);
    return item;
  }

  function runPlan(plan: ScanPlan): Promise<string | undefined> {
    useShell().show('capture');
    return record(plan);
  }

  function calibrate(subject: CalibrationKind): Promise<unknown> {
    return run(() => call('capture.start', { ...choices.value, subject }));
  }

  function resume(item: string): Promise<unknown> {
    return run(() => call('capture.resume', { item }));
  }

  watch(choices, () => (refusal.value = undefined));
  watch(
    () => session.view?.key,
    () => {
      shownId.value = undefined;
      wantsLive.value = false;
    },
  );
  watch(
    () => session.items,
    () => {
      const chosen = scene.value;
      if (chosen && 'item' in chosen && !session.find(chosen.item)) scene.value = undefined;
    },
  );

  const state = { driver, settings, scene, shownId, wantsLive, isRecording };
  const checked = {
    choices,
    failure,
    isValid: computed(() => !check.failure.value),
    check: check.value,
  };
  return { ...state, ...checked, refuse, show, record, runPlan, calibrate, resume };
});
