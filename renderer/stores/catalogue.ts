import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { inPsfListWords, inWindowWords } from '../../main/api/display';
import type { Catalogue } from '../../main/api/routes/workbench';
import type { OperationInfo, Parameters } from '../../main/api/types';
import { call } from '../api/client';
import { useSession } from './session';

/** What the program can do, as its operations and methods declare it. */
export const useCatalogue = defineStore('catalogue', () => {
  const declared = shallowRef<Catalogue>({ operations: [], psfModels: [], examples: [] });
  /** The operation in the inspector, whose labels come first. */
  const inUse = shallowRef<string>();

  const deviceParameters = shallowRef<readonly Parameters[]>([]);

  async function load(): Promise<void> {
    const [catalogue, { drivers, recording }] = await Promise.all([
      call('catalogue', {}),
      call('capture.setup', {}),
    ]);
    const groups = drivers.flatMap((driver) => driver.groups);
    deviceParameters.value = [recording, ...groups.map(({ parameters }) => parameters)];
    declared.value = catalogue;
  }

  function operation(name: string | undefined): OperationInfo | undefined {
    return declared.value.operations.find((candidate) => candidate.name === name);
  }

  /** A message from the lab, with the window's labels in place of options and ids. */
  function reworded(message: string): string {
    const operations = [...declared.value.operations, operation(inUse.value) ?? []].flat();
    const { items = [], removed = [] } = useSession().view ?? {};
    const psf = operation(inUse.value)?.parameters.psf;
    const hasPsfList = psf?.kind === 'text' && psf.format === 'psf';
    return inWindowWords(hasPsfList ? inPsfListWords(message, declared.value.psfModels) : message, {
      parameters: deviceParameters.value,
      operations,
      items: [...items, ...removed],
    });
  }

  return { declared, inUse, load, operation, reworded };
});
