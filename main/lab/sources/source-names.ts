import { existsSync } from 'node:fs';
import path from 'node:path';

const SCENE_PREFIX = 'scene:';

/** The description of a built-in scene, where `name` is `scene:…` and not a path. */
export function sceneOf(name: string): string | undefined {
  return name.startsWith(SCENE_PREFIX) ? name.slice(SCENE_PREFIX.length) : undefined;
}

/** A name that means the same from any working folder. */
export function absoluteName(name: string): string {
  return sceneOf(name) === undefined ? path.resolve(name) : name;
}

export const isAbsent = (name: string): boolean => sceneOf(name) === undefined && !existsSync(name);
