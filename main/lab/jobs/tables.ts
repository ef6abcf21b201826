import path from 'node:path';
import type { Figure, TableFigure } from '../../core/framework/figure';
import { InputError } from '../../core/input-error';
import { checkOutput, formatTable, writeAtomically } from '../../formats';

/** A table to write as CSV: the one with this id, or else the result's first. */
export interface TableRequest {
  readonly id?: string;
  readonly file: string;
}

/** @param taken The other outputs of the same run. */
export async function checkTables(
  requests: readonly TableRequest[],
  inputs: readonly string[],
  taken: readonly string[] = [],
): Promise<void> {
  const written = new Set(taken.map((file) => path.resolve(file)));
  for (const { file } of requests) {
    await checkOutput(file, inputs);
    if (!/\.csv$/i.test(file))
      throw new InputError(`A table is written as CSV; end ${file} with .csv.`);
    if (written.has(path.resolve(file)))
      throw new InputError(`Two outputs would both be ${file}; give the table a name of its own.`);
    written.add(path.resolve(file));
  }
}

/** Gives the files written. A result with no table at all, as of a field with no stars, gets a warning. */
export async function writeTables(
  requests: readonly TableRequest[],
  figures: readonly Figure[],
  warn: (message: string) => void,
): Promise<string[]> {
  const tables = figures.filter((figure) => figure.kind === 'table');
  const written: string[] = [];
  for (const { id, file } of requests) {
    const table = id === undefined ? tables.at(0) : tables.find((each) => each.id === id);
    if (table) {
      await writeAtomically(file, formatTable(table));
      written.push(file);
    } else if (tables.length === 0) {
      warn(`The result has no table, so ${file} was not written.`);
    } else {
      const ids = tables.map((each) => each.id).join(', ');
      throw new InputError(`The result has no table "${id}" for ${file}; choose from ${ids}.`);
    }
  }
  return written;
}

export async function exportTable({
  table,
  file,
  inputs,
}: {
  table: TableFigure;
  file: string;
  inputs: readonly string[];
}): Promise<void> {
  await checkTables([{ file }], inputs);
  await writeAtomically(file, formatTable(table));
}
