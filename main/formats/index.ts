export { writeAtomically } from './files/atomic-write';
export { checkOutput, checkOutputs } from './files/check-output';
export { explainSystemError } from './files/system-errors';
export type { Depth, Reading, Writing } from './format';
export { fittingEnding, isFolder, listFiles } from './listing';
export { encodePng, type Pixels } from './png/encoder';
export { readDataset } from './read';
export { readRecipe } from './read-recipe';
export { selectFrames } from './selection';
export { formatCsv, type Cell } from './text/csv';
export { formatTable } from './text/table-csv';
export {
  checkFormat,
  writableEnding,
  writableFormats,
  writeDataset,
  type WritableFormat,
} from './write';
