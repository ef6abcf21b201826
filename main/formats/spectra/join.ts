import path from 'node:path';
import type { Dataset } from '../../core/data/dataset';
import { InputError } from '../../core/input-error';
import { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { openFile } from '../open-file';
import { axisAt, isSpectrumSet, spectrumAt, type SpectrumSet } from '../../core/data/spectrum-set';
import { axisTitle } from '../../core/display/numbers';
import { KIND_WORDS } from '../wording';
import { setFrom, setOf } from './set';

export const holdsSpectra = (dataset: Dataset): boolean =>
  dataset.kind === 'spectrum' || isSpectrumSet(dataset);

async function openSpectra(location: string, reading: Reading): Promise<SpectrumSet> {
  const dataset = await openFile(location, { ...reading, select: undefined });
  if (isSpectrumSet(dataset)) return dataset;
  const file = new InputFile(location);
  if (dataset.kind === 'spectrum') return setFrom(file, [dataset]);
  throw file.refusal(
    `is ${KIND_WORDS[dataset.kind]}, but the files before it are spectra; give it alone`,
  );
}

/** The spectra of several files as one set, each named after its file. */
export async function joinSpectra(
  files: readonly string[],
  reading: Reading,
): Promise<SpectrumSet> {
  const members: { part: SpectrumSet; index: number; name: string }[] = [];
  for (const location of files) {
    const part = await openSpectra(location, reading);
    const [own, common] = [part, members[0]?.part ?? part].map(({ spectral }) => spectral.xAxis);
    if (own.unit && common.unit && own.unit !== common.unit) {
      const problem = `${location} has the axis ${axisTitle(own)}, but ${files[0]} has ${axisTitle(common)}`;
      throw new InputError(
        `${problem}; the spectra of a set must have one unit, so leave one out.`,
      );
    }
    const stem = path.parse(location).name;
    for (let index = 0; index < part.frameCount; index++) {
      members.push({ part, index, name: part.frameCount > 1 ? `${stem} ${index + 1}` : stem });
    }
  }
  const { spectral, metadata } = members[0].part;
  const layout = {
    ...spectral,
    count: members.length,
    x: members.map(({ part, index }) => axisAt(part.spectral, index)),
    names: members.map(({ name }) => name),
    metadata,
  };
  const set = setOf(new InputFile(files[0]), layout, async (member) => {
    const { part, index } = members[member];
    return (await spectrumAt(part, index)).y;
  });
  return { ...set, frameName: (member) => members[member].part.frameName(members[member].index) };
}
