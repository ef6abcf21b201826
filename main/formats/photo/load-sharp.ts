import { createRequire, Module } from 'node:module';
import path from 'node:path';
import type sharp from 'sharp';

type Sharp = typeof sharp;

let loaded: Sharp | undefined;

/**
 * Electron on Linux exposes its own GLib, which clashes with the one in sharp's native build and
 * can crash the process (electron/electron#46323). sharp turns to its WebAssembly build only when
 * the native one is absent, so the module that makes that choice is filled in beforehand.
 */
function preferWebAssembly(load: NodeJS.Require): void {
  const chooser = path.join(path.dirname(load.resolve('sharp')), 'sharp.cjs');
  const binding = new Module(load.resolve(chooser));
  binding.exports = load('@img/sharp-wasm32/sharp.node');
  binding.loaded = true;
  load.cache[binding.id] = binding;
}

/** Worker threads have no `process.versions.electron`, but their V8 version ends in `-electron.0`. */
function isElectron(): boolean {
  return Boolean(process.versions.electron) || process.versions.v8.includes('electron');
}

/** The only place that loads sharp. Each thread loads it at its first picture. */
export function loadSharp(): Sharp {
  if (loaded) return loaded;
  const load = createRequire(__filename);
  if (isElectron() && process.platform === 'linux') preferWebAssembly(load);
  const library: Sharp = load('sharp');
  // Its cache would hold on to the frames of a series.
  library.cache(false);
  return (loaded = library);
}
