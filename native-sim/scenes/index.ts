import type { Dataset } from '../../main/core/data/dataset';

/** Draws a built-in scene from its description: `NAME`, or `NAME:WIDTHxHEIGHT`. */
export function drawScene(description: string): Dataset {
  throw new Error(`Scenes are not built yet: ${description}`);
}
