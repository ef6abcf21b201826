import type { DataKind, Dataset, SeriesDataset } from '../data/dataset';
import { warnOfPedestal } from '../data/pedestal';
import type { Region } from '../data/plane';
import { isSpectrumSet } from '../data/spectrum-set';
import { axesOf, isZStack } from '../data/stack';
import { findNamed, InputError } from '../input-error';
import type { Context } from './context';
import type { Inputs, MethodInfo, Operation, OperationInfo, Outcome } from './operation';
import type { Values } from './parameter';
import { resolveSettings } from './settings';

export interface Choices {
  readonly method?: string;
  readonly parameters?: Values;
  readonly region?: Region;
  readonly frame?: number;
}

const KIND_WORDS: Record<DataKind, string> = {
  image: 'a single image',
  series: 'a series of frames',
  spectrum: 'a spectrum',
  table: 'a table',
};

function requireKind(
  dataset: Dataset,
  accepts: readonly DataKind[],
  who: string,
  field: string,
): void {
  if (accepts.includes(dataset.kind)) return;
  const found = isSpectrumSet(dataset)
    ? 'a set of spectra; pick one with --select'
    : KIND_WORDS[dataset.kind];
  const wanted = accepts.map((accepted) => KIND_WORDS[accepted]).join(' or ');
  throw new InputError(`${who} must be ${wanted}, but it is ${found}.`, field);
}

export function findMethod<M extends MethodInfo>(methods: readonly M[], name: string): M {
  return findNamed(methods, name, 'method', 'method');
}

/** Checks the method and parameters before any file is read, and fills in the defaults. */
export function resolveChoices(
  operation: OperationInfo,
  choices: Choices,
): { method: MethodInfo; values: Values } {
  const method = findMethod(operation.methods, choices.method ?? operation.methods[0].name);
  const parameters = { ...operation.parameters, ...method.parameters };
  const owner = `The ${method.name} method of ${operation.name}`;
  const values = resolveSettings(parameters, choices.parameters ?? {}, owner) as Values;
  return { method, values };
}

function warnOfMixedChannels(series: SeriesDataset, input: string, { warn }: Context): void {
  const { channels = 1 } = axesOf(series) ?? {};
  if (channels === 1 || !isZStack(series)) return;
  const remedy = `choose one with --channel 1 to ${channels}`;
  warn(`The ${input} has ${channels} channels, and all of them were taken as frames; ${remedy}.`);
}

/** Runs an operation on data in memory, after checking every input and value. */
export async function perform(
  operation: Operation,
  inputs: Inputs,
  choices: Choices,
  context: Context,
): Promise<Outcome> {
  const { method, values } = resolveChoices(operation, choices);
  for (const [name, { accepts, keepsAxes }] of Object.entries(operation.inputs)) {
    const dataset = inputs[name];
    if (dataset) requireKind(dataset, accepts, `The ${name} for ${operation.name}`, name);
    if (dataset?.kind === 'series' && !keepsAxes) warnOfMixedChannels(dataset, name, context);
  }
  requireKind(inputs.data, method.accepts, `The data for ${method.name}`, 'method');
  const { region, frame } = choices;
  const request = { inputs, method, settings: values, values, region, frame };
  const outcome = await operation.run(request, context);
  if (outcome.summary.pedestal === undefined) await warnOfPedestal(inputs.data, context.warn);
  return outcome;
}
