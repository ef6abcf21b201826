import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Catalogue } from '../../main/api/routes/workbench';
import type { OperationInfo } from '../../main/api/types';
import { call } from '../api/client';
import { inWindowWords } from '../api/wording';

/** What the program can do, as its operations and methods declare it. */
export const useCatalogue = defineStore('catalogue', () => {
  const declared = shallowRef<Catalogue>({ operations: [], psfModels: [], examples: [] });
  /** The operation in the inspector, whose labels come first. */
  const inUse = shallowRef<string>();

  async function load(): Promise<void> {
    declared.value = await call('catalogue', {});
  }

  function operation(name: string | undefined): OperationInfo | undefined {
    return declared.value.operations.find((candidate) => candidate.name === name);
  }

  /** A message from the lab, with the window's labels in place of command-line options. */
  function reworded(message: string): string {
    const { operations } = declared.value;
    return inWindowWords(message, [...operations, operation(inUse.value) ?? []].flat());
  }

  return { declared, inUse, load, operation, reworded };
});
