import { parseSize } from '../../data/parse-size';
import { describeSize, type Size } from '../../data/plane';
import { InputError } from '../../input-error';
import { baseOf, nextPower } from '../../walsh/readout';

const MAX_CELLS = 2 ** 24;

export function givenSize(text: string | undefined): Size | undefined {
  const size = text === undefined ? undefined : parseSize(text);
  if (!size || size.width * size.height <= MAX_CELLS) return size;
  throw new InputError(`The size ${text} is over 4096x4096 cells; give a smaller one.`, 'size');
}

function likelySizes(count: number, base: number): string {
  const root = Math.sqrt(count);
  if (base === 1) return `${count}x1`;
  const side = nextPower(root, base);
  const partial = `${side}x${side} for a partial frame`;
  return count % side === 0 && count === nextPower(count, base)
    ? `${side}x${count / side}, or ${partial}`
    : partial;
}

/** The size that the user or the data's own shape gives; otherwise a square. */
export function frameSize(count: number, basis: string, known: Size | undefined): Size {
  if (known) {
    if (count <= known.width * known.height) return known;
    throw new InputError(
      `There are ${count} coefficients, more than a ${describeSize(known)} frame has; give a larger ` +
        'size, or use --pairs if they are positive and negative readings.',
      'size',
    );
  }
  const base = baseOf(basis);
  const side = Math.sqrt(count);
  if (Number.isInteger(side) && (base === 1 || nextPower(count, base) === count)) {
    return { width: side, height: side };
  }
  throw new InputError(
    `${count} coefficients do not make a square ${basis} frame; give the size, such as ` +
      `--size ${likelySizes(count, base)}.`,
    'size',
  );
}
