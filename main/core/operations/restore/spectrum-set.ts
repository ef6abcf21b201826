// Restores each spectrum of a set, exactly as if it had been given alone, and gathers the findings.
import { spectrumAt, spectrumFrame, type SpectrumSet } from '../../data/spectrum-set';
import { listSome } from '../../display/numbers';
import { nthPart, type Context } from '../../framework/context';
import type { Figure } from '../../framework/figure';
import type { Inputs, Json, JsonObject, Outcome, Summary } from '../../framework/operation';
import { InputError } from '../../input-error';
import { restoreOne } from './pipeline';
import type { Treatment } from './solve';

/** What is kept of one spectrum's outcome. Only the first keeps its plots, and its steps. */
interface Restored extends Pick<Outcome, 'summary' | 'figures'> {
  readonly y: Float64Array;
}

/** Warnings that differ only in their numbers are given once, with the spectra that they concern. */
class Complaints {
  private readonly byGist = new Map<string, { message: string; numbers: Set<number> }>();

  note(message: string, index: number): void {
    const gist = message.replace(/[\d.]+/g, '');
    const entry = this.byGist.get(gist) ?? { message, numbers: new Set() };
    this.byGist.set(gist, entry);
    entry.numbers.add(index + 1);
  }

  messages(): string[] {
    return [...this.byGist.values()].map(({ message, numbers }) => {
      const [first, ...others] = [...numbers].map(String);
      const likewise = others.length > 0 ? ` (likewise ${listSome(others)})` : '';
      return `Spectrum ${first}${likewise}: ${message}`;
    });
  }
}

async function restoreMember(
  inputs: Inputs,
  set: SpectrumSet,
  index: number,
  treatment: Treatment,
  context: Context,
): Promise<Restored> {
  const data = await spectrumAt(set, index);
  try {
    const { result, summary, figures } = restoreOne({ ...inputs, data }, treatment, context);
    if (result.kind !== 'spectrum') throw new Error(`A spectrum was restored as a ${result.kind}.`);
    if (index === 0) return { y: result.y, summary, figures };
    const tables = figures.filter(({ kind }) => kind === 'table');
    return { y: result.y, summary: { ...summary, steps: undefined }, figures: tables };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`In ${set.frameName(index)}: ${error.message}`, error.field);
  }
}

/** A table gets the rows of every spectrum. Its marks go, since each belongs to one curve only. */
function gatherFigures(all: readonly Restored[]): Figure[] {
  const ids = new Set(all.flatMap(({ figures }) => figures.map(({ id }) => id)));
  return [...ids].map((id) => {
    const versions = all.map(({ figures }) => figures.find((figure) => figure.id === id));
    const [model] = versions.flatMap((figure) => figure ?? []);
    if (model.kind !== 'table') return { ...model, title: `${model.title}, first spectrum` };
    const rows = versions.flatMap((figure, index) =>
      figure?.kind === 'table' ? figure.rows.map((row) => [index + 1, ...row]) : [],
    );
    return { ...model, columns: ['Spectrum', ...model.columns], rows, marks: undefined };
  });
}

const isList = (value: Json | undefined): value is readonly JsonObject[] => Array.isArray(value);

/** The first spectrum's figures, the lines of all, and under `each` what differs from one to the next. */
function gatherSummaries(all: readonly Restored[], names: readonly string[] = []): Summary {
  const lines = all.flatMap(({ summary }, index) =>
    isList(summary.lines) ? summary.lines.map((line) => ({ spectrum: index + 1, ...line })) : [],
  );
  const each = all.map(({ summary: { noise, iterations, psf } }, index) => ({
    spectrum: index + 1,
    name: names[index],
    noise,
    iterations,
    psf,
  }));
  return { spectra: all.length, ...all[0].summary, ...(lines.length > 0 && { lines }), each };
}

export async function restoreSet(
  inputs: Inputs,
  set: SpectrumSet,
  treatment: Treatment,
  context: Context,
): Promise<Outcome> {
  const { frameCount, width } = set;
  const complaints = new Complaints();
  const all: Restored[] = [];
  for (let index = 0; index < frameCount; index++) {
    const { progress } = nthPart(context, index, frameCount);
    const own: Context = {
      ...context,
      progress: (share) => progress(share, 'Restoring spectra'),
      warn: (message) => complaints.note(message, index),
    };
    own.progress(0);
    all.push(await restoreMember(inputs, set, index, treatment, own));
  }
  complaints.messages().forEach((message) => context.warn(message));
  const metadata = { ...set.metadata, saturation: undefined };
  return {
    result: { ...set, metadata, frame: async (index) => spectrumFrame(all[index].y, width) },
    summary: gatherSummaries(all, set.spectral.names),
    figures: gatherFigures(all),
  };
}
