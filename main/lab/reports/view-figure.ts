import { checkOutput, writeAtomically } from '../../formats';

export { figureAsSvg as drawFigure } from '../../report/view-figure';

interface FigureFile {
  readonly file: string;
  readonly bytes: Uint8Array;
  /** What must not be overwritten. */
  readonly inputs: readonly string[];
}

export async function writeFigure({ file, bytes, inputs }: FigureFile): Promise<void> {
  await checkOutput(file, inputs);
  await writeAtomically(file, bytes);
}
