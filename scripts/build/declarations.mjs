import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { root } from './freshness.mjs';

const READER = path.join(root, 'main/lab/runs/declarations.ts');
const OPERATIONS = path.join(root, 'main/lab/runs/operations.ts');
const DATA = '\0declarations';

/** @type {(name: string, value: unknown) => unknown} */
function refuseInfinity(name, value) {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  throw new Error(`An operation declares ${name} as ${value}, which JSON cannot hold.`);
}

/** Runs the source of the operations once, and keeps all but their functions. */
async function declarationsAsJson() {
  const { build } = await import('rolldown');
  const output = /** @type {const} */ ({ format: 'cjs', codeSplitting: false });
  const bundle = await build({ input: OPERATIONS, platform: 'node', write: false, output });
  const exported = { OPERATIONS: [] };
  compileFunction(bundle.output[0].code, ['exports', 'require'])(exported, createRequire(READER));
  return JSON.stringify(exported.OPERATIONS, refuseInfinity);
}

/** @type {import('rolldown').Plugin} Gives `declarations.ts` the operations as data. */
export const declarationsAsData = {
  name: 'declarations-as-data',
  resolveId: {
    filter: { id: /^\.\/operations$/ },
    handler: (_id, importer) => (importer && path.resolve(importer) === READER ? DATA : null),
  },
  load: {
    filter: { id: new RegExp(`^${DATA}$`) },
    handler: async () => `export const OPERATIONS = ${await declarationsAsJson()};`,
  },
};
