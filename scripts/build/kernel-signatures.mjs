import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** The range of items and the scratch space, which the engine supplies. */
const SUPPLIED = 3;

/** @type {(parameter: string) => { name: string, type: string }} */
function describe(parameter) {
  const [name, type] = parameter.split(':').map((word) => word.trim());
  return { name, type: type === 'usize' ? 'number | ArrayBufferView' : 'number' };
}

/** @type {(source: string) => [string, { name: string, type: string }[]][]} */
function kernelsIn(source) {
  const declarations = source.matchAll(/export function (\w+)\(\s*(_?from:[^)]*)\)/g);
  return [...declarations].map(([, kernel, list]) => [
    kernel,
    list.replace(/,\s*$/, '').split(',').slice(SUPPLIED).map(describe),
  ]);
}

/**
 * TypeScript that names each kernel's arguments, so that a wrong call does not compile.
 * @param {string} folder Of the AssemblyScript sources.
 */
export function signaturesOf(folder) {
  const sources = readdirSync(folder).map((name) => readFileSync(path.join(folder, name), 'utf8'));
  const kernels = sources.flatMap(kernelsIn);
  const types = kernels.map(([kernel, parameters]) => {
    const fields = parameters.map(({ name, type }) => `${name}: ${type}`);
    return `  ${kernel}: { ${fields.join('; ')} };\n`;
  });
  const orders = kernels.map(([kernel, parameters]) => [
    kernel,
    parameters.map(({ name }) => name),
  ]);
  return `export interface KernelArguments {\n${types.join('')}}
export const ARGUMENT_ORDER: Record<keyof KernelArguments, string[]> = ${JSON.stringify(Object.fromEntries(orders))};\n`;
}
