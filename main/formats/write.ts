import path from 'node:path';
import type { DataKind, Dataset } from '../core/data/dataset';
import { InputError } from '../core/input-error';
import { writeAtomically } from './files/atomic-write';
import type { Depth, Writer, Writing } from './format';
import { FORMATS } from './formats';
import { isSpectrumSet } from '../core/data/spectrum-set';
import { KIND_WORDS } from './wording';

export interface WritableFormat {
  readonly name: string;
  /** In lower case with the dot, the usual one first. */
  readonly endings: readonly string[];
  /** The choices for `Writing.depth`. */
  readonly depths: readonly Depth[];
}

/** The formats that can hold data of a kind, or of any kind, the most suitable first. */
export function writableFormats(kind?: DataKind): WritableFormat[] {
  const formats = FORMATS.flatMap(({ name, endings, writer }) =>
    writer && (!kind || writer.kinds.includes(kind))
      ? { name, endings, depths: writer.depths }
      : [],
  );
  return kind === 'spectrum' || kind === 'table' ? formats.reverse() : formats;
}

function listEndings(kind?: DataKind): string {
  return writableFormats(kind)
    .map(({ endings }) => endings[0])
    .join(', ');
}

function findWriter(file: string, kind: DataKind | undefined, depth: Depth | undefined): Writer {
  const ending = path.extname(file).toLowerCase();
  const { name, writer } = FORMATS.find(({ endings }) => endings.includes(ending)) ?? {};
  const refuse = (complaint: string): InputError =>
    new InputError(`Cannot write ${file}: ${complaint}.`);
  if (!writer) throw refuse(`its ending names no format to write; use one of ${listEndings(kind)}`);
  if (kind && !writer.kinds.includes(kind)) {
    const orSelect = kind === 'series' ? ', or pick one frame with --select' : '';
    throw refuse(
      `${name} cannot hold ${KIND_WORDS[kind]}; use one of ${listEndings(kind)}${orSelect}`,
    );
  }
  if (depth && (!writer.depths.includes(depth) || kind === 'spectrum' || kind === 'table')) {
    throw refuse(`--depth ${depth} does not apply to these data in ${name}; leave the option out`);
  }
  return writer;
}

/** The ending of the format that a file's name chooses for writing, if it chooses one. */
export function writableEnding(file: string): string | undefined {
  const ending = path.extname(file).toLowerCase();
  return writableFormats().some(({ endings }) => endings.includes(ending)) ? ending : undefined;
}

/** Refuses, before any work is done, an ending or a depth that `writeDataset` would refuse. */
export function checkFormat(file: string, wanted: { kind?: DataKind; depth?: Depth } = {}): void {
  findWriter(file, wanted.kind, wanted.depth);
}

/** Writes atomically, in the format that the file's ending names. A series is streamed. */
export async function writeDataset(
  file: string,
  dataset: Dataset,
  writing: Writing,
): Promise<void> {
  const writer = findWriter(
    file,
    isSpectrumSet(dataset) ? 'spectrum' : dataset.kind,
    writing.depth,
  );
  await writeAtomically(file, writer.encode(dataset, { ...writing, name: path.basename(file) }));
}
