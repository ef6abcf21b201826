import type { MethodInfo, OperationInfo } from '../../core/framework/operation';
import type { Parameter, Parameters } from '../../core/framework/parameter';
import { describeAccepted } from '../../core/framework/settings';

const WIDEST_TEXT = 100;
const NARROWEST_TEXT = 60;

function wrap(text: string, indent: number): string[] {
  const columns = Math.max(
    NARROWEST_TEXT,
    Math.min(process.stdout.columns || Infinity, WIDEST_TEXT),
  );
  const pieces = text.match(new RegExp(`\\S.{0,${columns - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return pieces.map((piece) => ' '.repeat(indent) + piece);
}

function parameterLines(name: string, parameter: Parameter, indent: number): string[] {
  const { unit, help } = parameter;
  const setting = parameter.default === undefined ? name : `${name}=${parameter.default}`;
  return [
    ...wrap(`${setting}  (${describeAccepted(parameter)}${unit ? `; unit: ${unit}` : ''})`, indent),
    ...wrap(help, indent + 4),
  ];
}

function parameterList(parameters: Parameters, indent: number): string[] {
  return Object.entries(parameters).flatMap(([name, parameter]) =>
    parameterLines(name, parameter, indent),
  );
}

function methodLines(method: MethodInfo, isDefault: boolean): string[] {
  return [
    `  ${method.name}${isDefault ? ' (default)' : ''}, for ${method.accepts.join(', ')}`,
    ...wrap(method.description, 4),
    ...parameterList(method.parameters, 6),
  ];
}

/** The methods of an operation and all that `--set` takes, with units and defaults. */
export function describeMethods(operation: OperationInfo): string {
  const shared = parameterList(operation.parameters, 2);
  return [
    ...(shared.length > 0
      ? ['Parameters of every method, for --set NAME=VALUE, with defaults:', ...shared, '']
      : []),
    'Methods, each with its own parameters for --set NAME=VALUE:',
    ...operation.methods.flatMap((method, index) => methodLines(method, index === 0)),
  ].join('\n');
}

/** An operation and its methods, a line or two each. */
export function outlineOperation({ name, description, methods }: OperationInfo): string {
  const width = Math.max(...methods.map((method) => method.name.length)) + 4;
  const lines = methods.map(
    (method) =>
      `  ${method.name}`.padEnd(width) + wrap(method.description, width).join('\n').trimStart(),
  );
  return [...wrap(`${name}: ${description}`, 0), ...lines].join('\n');
}
