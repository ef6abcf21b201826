import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Catalogue } from '../../main/api/routes/workbench';
import type { OperationInfo } from '../../main/api/types';
import { call } from '../api/client';

/** What the program can do, as its operations and methods declare it. */
export const useCatalogue = defineStore('catalogue', () => {
  const declared = shallowRef<Catalogue>({ operations: [], psfModels: [], examples: [] });

  async function load(): Promise<void> {
    declared.value = await call('catalogue', {});
  }

  function operation(name: string | undefined): OperationInfo | undefined {
    return declared.value.operations.find((candidate) => candidate.name === name);
  }

  return { declared, load, operation };
});
