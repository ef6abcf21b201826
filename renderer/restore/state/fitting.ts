import type { DataView } from '../../../main/api/data-view';
import { isZStack } from '../../../main/api/display';
import type { Draft } from '../../../main/api/routes/workbench';
import type {
  DataKind,
  InputInfo,
  MethodInfo,
  OperationInfo,
  Parameters,
  TextParameter,
} from '../../../main/api/types';

const USUAL_OPERATION: Readonly<Record<DataKind, string>> = {
  image: 'restore',
  spectrum: 'restore',
  series: 'series',
  table: 'decode',
};

/** The kind of data as an input reads it: a column of numbers is a spectrum or a table. */
export function kindFor(input: InputInfo, kind: DataKind): DataKind {
  return kind === 'spectrum' && input.interpretation === 'table' ? 'table' : kind;
}

export function fittingMethods(operation: OperationInfo, kind: DataKind): MethodInfo[] {
  const { data } = operation.inputs;
  const read = kindFor(data, kind);
  return operation.methods.filter(
    ({ accepts }) => data.accepts.includes(read) && accepts.includes(read),
  );
}

export function usualOperation(view: DataView): string {
  const { shape, metadata, scanned, coefficients, throughFocus } = view;
  if (throughFocus) return 'restore';
  if (metadata.sliceSpacing && isZStack({ ...shape, metadata })) return 'restore';
  if (coefficients) return 'decode';
  return scanned ? 'superres' : USUAL_OPERATION[shape.kind];
}

export function methodOf(operation: OperationInfo, { method }: Draft): MethodInfo {
  return operation.methods.find(({ name }) => name === method) ?? operation.methods[0];
}

export function parametersOf(operation: OperationInfo, draft: Draft): Parameters {
  return { ...operation.parameters, ...methodOf(operation, draft).parameters };
}

function only<T>(values: Readonly<Record<string, T>>, known: object): Record<string, T> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => name in known));
}

/** Makes a draft fit its operation and its data, keeping every value that still has a meaning. */
export function fitted(draft: Draft, operation: OperationInfo, kind: DataKind): Draft {
  const methods = fittingMethods(operation, kind);
  const isFitting = methods.includes(methodOf(operation, draft));
  const isKnown = methods.some(({ name }) => name === draft.method);
  const fallback = isFitting ? undefined : methods[0]?.name;
  const chosen = { ...draft, operation: operation.name, method: isKnown ? draft.method : fallback };
  const inputs = only(draft.inputs, operation.inputs);
  return { ...chosen, inputs, parameters: only(draft.parameters, parametersOf(operation, chosen)) };
}

/** The settings of an operation for data that it has not yet been used on. */
export function freshDraft(operation: OperationInfo, data: string, kind: DataKind): Draft {
  return fitted({ operation: operation.name, parameters: {}, inputs: { data } }, operation, kind);
}

/** The parameter that the PSF editor stands for. */
export function psfParameterOf(operation: OperationInfo, draft: Draft): TextParameter | undefined {
  const { psf } = parametersOf(operation, draft);
  return psf?.kind === 'text' && psf.format === 'psf' ? psf : undefined;
}

/** Whether a parameter says how a PSF file is to be read, as `psfPitch` does. */
export const isPsfSetting = (name: string): boolean => /^psf[A-Z]/.test(name);
