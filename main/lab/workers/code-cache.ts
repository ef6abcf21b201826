// V8's bytecode for the parts of the bundle, written by the build. It spares each thread the parsing
// and compiling of some 700 KB of script. A part's name holds a hash of its text, so its cache is
// never stale; with no cache, or one that V8 rejects, the part is compiled as usual.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { Script } from 'node:vm';

export const cacheFileOf = (part: string): string => `${part}.${process.versions.v8}.cache`;

/** A part as a script whose value is the function that Node would wrap it in. */
export function compilePart(part: string): Script {
  const cacheFile = cacheFileOf(part);
  const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
  return new Script(Module.wrap(readFileSync(part, 'utf8')), { filename: part, cachedData });
}

/** Makes this thread load parts from their caches from now on. */
export function useCodeCache(): void {
  const { extensions } = createRequire(__filename);
  const loadPlainly = extensions['.js'];
  extensions['.cjs'] = (module, file): void => {
    if (!existsSync(cacheFileOf(file))) return loadPlainly(module, file);
    const run = compilePart(file).runInThisContext();
    run.call(module.exports, module.exports, createRequire(file), module, file, module.path);
  };
}
