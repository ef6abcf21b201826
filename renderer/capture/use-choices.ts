import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { failureOf, type Failure } from '../../main/api/failure';
import type { CaptureChoices, SceneChoice } from '../../main/api/routes/capture';
import type { Values } from '../../main/api/types';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import { useKept } from '../stores/kept';
import { useSession } from '../stores/session';

export interface Choices {
  readonly driver: Ref<string | undefined>;
  /** Only what differs from the defaults. */
  readonly settings: Ref<Values>;
  readonly scene: Ref<SceneChoice | undefined>;
  /** The three together, as the routes take them. */
  readonly choices: ComputedRef<CaptureChoices>;
  readonly isValid: ComputedRef<boolean>;
  /** Why the settings do not fit together, or why the last request with them was refused. */
  readonly failure: ComputedRef<Failure | undefined>;
  /** Shows an error as `failure` until a choice changes, or clears it. */
  refuse(error?: unknown): void;
}

/** What the user has set for the device. The lab checks each change as it is made. */
export function useChoices(): Choices {
  const session = useSession();
  const driver = ref<string>();
  const settings = shallowRef<Values>({});
  const scene = shallowRef<SceneChoice>();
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

  function refuse(error?: unknown): void {
    const fault = error === undefined ? undefined : failureOf(error);
    if (fault?.kind !== 'cancelled') refusal.value = fault;
  }

  watch(choices, () => refuse());
  // A session with no settings of its own goes on with the present ones, but has none of the items.
  useKept(
    'device',
    () => choices.value,
    (kept) => {
      if (kept)
        [driver.value, settings.value, scene.value] = [kept.driver, kept.settings, kept.scene];
      else if (scene.value && 'item' in scene.value) scene.value = undefined;
    },
  );
  watch(
    () => session.items,
    () => {
      if (scene.value && 'item' in scene.value && !session.find(scene.value.item))
        scene.value = undefined;
    },
  );

  const isValid = computed(() => !check.failure.value);
  const failure = computed(() => check.failure.value ?? refusal.value);
  return { driver, settings, scene, choices, isValid, failure, refuse };
}
