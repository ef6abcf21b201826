// V8's bytecode for the parts of the bundle, written by the build. It spares each thread the parsing
// and compiling of some 700 KB of script. A part's name holds a hash of its text, so its cache is
// never stale; with no cache, or one that V8 rejects, the part is compiled as usual.
// Named imports only: any other kind makes the bundler put a helper for this file into a part.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const loaded = new Map<string, { exports: unknown }>();

export const cacheFileOf = (part: string): string => `${part}.${process.versions.v8}.cache`;

/** A part as a script whose value is the function that Node would wrap it in. */
export function compilePart(part: string): Script {
  const cacheFile = cacheFileOf(part);
  const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
  const text = readFileSync(part, 'utf8');
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${text}\n})`;
  return new Script(wrapped, { filename: part, cachedData });
}

/** The build puts this in place of each `require` of a part. All parts lie beside this file. */
export function requirePart(name: string): unknown {
  const known = loaded.get(name);
  if (known) return known.exports;
  const file = join(__dirname, name);
  const part = { exports: {} };
  loaded.set(name, part);
  try {
    compilePart(file).runInThisContext()(part.exports, require, part, file, __dirname);
  } catch (error) {
    loaded.delete(name);
    throw error;
  }
  return part.exports;
}
