import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Grant } from '../../main/api/bridge';
import { CancelledError, InputError, unwrap } from '../../main/api/failure';
import type { CaptureChoices } from '../../main/api/routes/capture';
import { bridge } from '../api/client';
import { useDeviceStore } from './device-store';

export const HOW_TO_OFFER =
  'A page may not choose a program. Name it on the command line of “resolvent serve”.';

/** The program that the user has allowed to run as a device. It is forgotten when Resolvent closes. */
export const useProgramStore = defineStore('program', () => {
  const device = useDeviceStore();
  const chosen = shallowRef<Grant>();
  const grant = computed(() => chosen.value ?? device.setup?.program);

  async function choose(): Promise<Grant> {
    if (!bridge.chooseProgram) throw new InputError(HOW_TO_OFFER, 'program');
    const answer = unwrap(await bridge.chooseProgram());
    if (!answer) throw new CancelledError();
    chosen.value = answer;
    return answer;
  }

  /** The token to send with a request to this driver. It asks the user, where it has to. */
  async function tokenFor(driver: string | undefined): Promise<string | undefined> {
    const info = device.setup?.drivers.find(({ name }) => name === driver);
    return info?.needsProgram ? (grant.value ?? (await choose())).token : undefined;
  }

  async function withProgram(choices: CaptureChoices): Promise<CaptureChoices> {
    return { ...choices, program: await tokenFor(choices.driver) };
  }

  return { grant, choose, tokenFor, withProgram };
});
