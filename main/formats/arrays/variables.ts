// Files of several named arrays: NPZ, MATLAB and HDF5.
import type { Dataset } from '../../core/data/dataset';
import { listSome } from '../../core/display/numbers';
import { InputError, type Choice } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { columnOf, transposed } from '../grid';
import { withNotes } from '../notes';
import { product } from '../pixels/samples';
import { setOf } from '../spectra/set';
import { quote } from '../wording';
import { describeShape, type NumericArray, type Variable } from './array';
import { gridOf, interpretArray } from './interpret';

/** Enough to find one's array by, and still one line. */
const MAX_LISTED = 16;
const MAX_OFFERED = 200;
const LONGEST_NAME = 120;
/** The most axes that a picture has: frames, rows, columns and colours. */
const MAX_AXES = 4;

const sizeOf = ({ shape }: Variable): number => product(shape);
const printable = (name: string): string => name.slice(0, LONGEST_NAME).replace(/\p{Cc}/gu, ' ');

/** The largest first, since data outweigh settings. */
function choicesOf(variables: readonly Variable[]): Choice[] {
  return [...variables]
    .sort((first, second) => sizeOf(second) - sizeOf(first))
    .map(({ name, shape }) => ({ value: name, detail: describeShape(shape) }));
}

function listVariables(variables: readonly Variable[]): string {
  const entries = choicesOf(variables).map(({ value, detail }) => `${printable(value)} ${detail}`);
  return listSome(entries, MAX_LISTED);
}

/** By its whole name, or by the end of its path where that is unique. */
function findVariable(variables: readonly Variable[], word: string): Variable | undefined {
  const wanted = word.trim().replace(/^\//, '');
  const ending = variables.filter(
    ({ name }) => name.endsWith(`/${wanted}`) || name.endsWith(`.${wanted}`),
  );
  return (
    variables.find(({ name }) => name === wanted) ?? (ending.length === 1 ? ending[0] : undefined)
  );
}

function chooseVariables(
  file: InputFile,
  variables: readonly Variable[],
  choice: string | undefined,
): Variable[] {
  const arrays = variables.filter((variable) => sizeOf(variable) > 1);
  const offered = arrays.length > 0 ? arrays : variables;
  const refuse = (problem: string): never => {
    const remedy = `name one with --variable, or two as X,Y for a spectrum: ${listVariables(offered)}`;
    throw new InputError(
      `${file.name} ${problem}; ${remedy}.`,
      'variable',
      choicesOf(offered).slice(0, MAX_OFFERED),
    );
  };
  if (offered.length === 0)
    throw file.refusal('holds no array of numbers; save a full numeric array');
  if (choice === undefined)
    return offered.length === 1 ? [offered[0]] : refuse(`holds ${offered.length} arrays`);
  const words = findVariable(variables, choice) ? [choice] : choice.split(',');
  if (words.length > 2) refuse('takes two names at most');
  return words.map(
    (word) => findVariable(variables, word) ?? refuse(`has no array ${quote(word)}`),
  );
}

/**
 * Leaves out axes of one element, which these formats use freely: MATLAB has no lists, and
 * microscopes keep room for depth and time. Further leading axes all count as frames.
 */
function simplified(file: InputFile, array: NumericArray, { warn }: Reading): NumericArray {
  const shape = array.shape.filter((side) => side !== 1);
  const pictureAxes = shape[shape.length - 1] === 3 ? MAX_AXES : MAX_AXES - 1;
  if (array.order !== 'rows' || shape.length <= pictureAxes) return { ...array, shape };
  warn(
    `The array of ${file.name} has the shape ${describeShape(shape)}; its leading axes were all taken as frames.`,
  );
  const frame = shape.slice(1 - pictureAxes);
  return { ...array, shape: [product(shape) / product(frame), ...frame] };
}

/** A list of x values, and a list of y values or a matrix with a spectrum in each row or column. */
function pairedSpectra(file: InputFile, chosen: readonly Variable[], reading: Reading): Dataset {
  const arrays = chosen.map((variable) => simplified(file, variable.open(), reading));
  const [axis, stored] = arrays.map((array) => gridOf(file, array));
  const isByRows = reading.spectra ? reading.spectra === 'rows' : stored.height !== axis.height;
  const values = isByRows ? transposed(stored) : stored;
  if (axis.width !== 1 || values.height !== axis.height || arrays.some(({ complex }) => complex)) {
    const problem = `${listVariables(chosen)} of ${file.name} are not an axis and its real values`;
    throw new InputError(
      `${problem}; name a list first, then an array with a side as long.`,
      'variable',
    );
  }
  const [xAxis, yAxis] = chosen.map(({ name }, index) => ({
    label: name,
    unit: arrays[index].unit,
  }));
  const layout = { count: values.width, x: [axis.values], xAxis, yAxis, metadata: {} };
  return setOf(file, layout, (index) => columnOf(values, index));
}

/** Reads the only array, or those that `--variable` names. */
export function readVariables(
  file: InputFile,
  all: readonly Variable[],
  reading: Reading,
): Dataset {
  const variables = all.filter((variable) => sizeOf(variable) > 0);
  const chosen = chooseVariables(file, variables, reading.variable);
  const dataset =
    chosen.length > 1
      ? pairedSpectra(file, chosen, reading)
      : interpretArray(file, simplified(file, chosen[0].open(), reading), reading);
  return withNotes(dataset, {
    Variable: chosen.map(({ name }) => name).join(', '),
    ...(variables.length > 1 && { Arrays: listVariables(variables) }),
  });
}
