import { formatSetting, labelOf } from '../../core/display';
import type { MethodInfo } from '../../core/framework/operation';
import type { Parameters } from '../../core/framework/parameter';
import { commandWordsOf, quoteWords } from '../command-line';
import type { Block } from '../model';
import type { ResultEntry, RunData } from '../subject';
import { acquisitionFacts, contentFacts, sourceFacts } from './inputs';
import { formatMoment, sentences } from './wording';

/** The declaration of a result's method, or a bare one if this version does not have it. */
export function methodOf({
  operation,
  record,
}: Pick<ResultEntry, 'operation' | 'record'>): MethodInfo {
  const name = record.recipe.method;
  const declared = operation?.methods.find((method) => method.name === name);
  return declared ?? { name, label: name, description: '', accepts: [], parameters: {} };
}

/** The operation and its method, as in "Restore: Wiener". */
export function procedureOf(entry: Pick<ResultEntry, 'operation' | 'record'>): string {
  return `${entry.operation?.label ?? entry.record.recipe.operation}: ${methodOf(entry).label}`;
}

export function declaredParameters(entry: ResultEntry): Partial<Parameters> {
  return { ...entry.operation?.parameters, ...methodOf(entry).parameters };
}

export function methodBlocks(entry: ResultEntry): Block[] {
  const { recipe } = entry.record;
  const declared = declaredParameters(entry);
  const settings = Object.entries(recipe.parameters)
    .filter(([key]) => !(key in recipe.inputs))
    .map(([key, value]) => {
      const parameter = declared[key];
      return {
        words: [parameter?.label ?? labelOf(key), formatSetting(value, parameter)],
        help: parameter?.help ?? '',
        isRoutine: parameter?.advanced && parameter.default === value,
      };
    });
  const rows = settings.filter((one) => !one.isRoutine).map(({ words, help }) => [...words, help]);
  const routine = settings.filter((one) => one.isRoutine).map(({ words }) => words.join(': '));
  const text = `The advanced settings at their defaults were these. ${routine.join('; ')}.`;
  const columns = [
    { title: 'Parameter' },
    { title: 'Value' },
    { title: 'Meaning', style: 'aside' },
  ] as const;
  return [
    { kind: 'heading', text: 'Method' },
    { kind: 'paragraph', text: `${procedureOf(entry)}. ${methodOf(entry).description}` },
    ...(rows.length > 0 ? [{ kind: 'table', columns, rows } as const] : []),
    ...(routine.length > 0 ? [{ kind: 'aside', text } as const] : []),
  ];
}

/** @param described The hashes of the inputs whose settings the report has already given. */
export function inputBlocks(
  entry: ResultEntry,
  { inputs, acquisition }: RunData,
  described: Set<string>,
): Block[] {
  const groups = Object.entries(entry.record.recipe.inputs).map(([name, source]): Block => {
    const facts = sourceFacts(entry.operation?.inputs[name]?.label ?? labelOf(name), source);
    const dataset = inputs[name];
    if (dataset && !described.has(source.sha256)) {
      described.add(source.sha256);
      const isCapture = name === 'data' && acquisition;
      facts.push(...(isCapture ? acquisitionFacts(acquisition) : contentFacts(dataset)));
    }
    return { kind: 'facts', facts };
  });
  return [{ kind: 'heading', text: 'Inputs' }, ...groups];
}

/** The words of the command that makes a result again, quoted for the shell. */
export function commandOf({ record, operation, folder }: ResultEntry): string[] {
  const words = commandWordsOf(record.recipe, {
    operation,
    output: 'result.npy',
    storedAt: folder,
  });
  return quoteWords(['resolvent', ...words]);
}

export function commandBlocks(entry: ResultEntry): Block[] {
  const { finishedAt, recipe } = entry.record;
  const stored = entry.id ? `, as result ${parseInt(entry.id)} of its session` : '';
  return [
    { kind: 'heading', text: 'To reproduce' },
    { kind: 'command', words: commandOf(entry) },
    {
      kind: 'aside',
      text: `Run on ${formatMoment(finishedAt)} with Resolvent ${recipe.program}${stored}.`,
    },
  ];
}

/** The method, the settings that are not at their defaults, and the command, which names the inputs. */
export function briefRecipeBlocks(entry: ResultEntry): Block[] {
  const { parameters, inputs } = entry.record.recipe;
  const declared = declaredParameters(entry);
  const changed = Object.entries(parameters)
    .filter(([name, value]) => !(name in inputs) && declared[name]?.default !== value)
    .map(
      ([name, value]) =>
        `${declared[name]?.label ?? labelOf(name)} ${formatSetting(value, declared[name])}`,
    );
  const [heading, ...command] = commandBlocks(entry);
  return [
    heading,
    { kind: 'paragraph', text: sentences([procedureOf(entry), ...changed].join('; ')) },
    ...command,
  ];
}
