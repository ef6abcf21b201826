import { expect, test } from 'vitest';
import { findOperation, OPERATIONS } from '../../main/lab/runs/operations';
import { inWindowWords } from '../../main/core/display';

test.each([
  ['Choose with --select.', 'Choose with “Frames”. See “How the file is read”.'],
  ['Try --byte-order big.', 'Try “Byte order” big. See “How the file is read”.'],
  ['Or use --pairs for them.', 'Or use “Pairs” for them.'],
  [
    'It is wide; use --set patch=auto or --method register.',
    'It is wide; set “Patch size” to auto or the method “Register and stack”.',
  ],
  ['Masked; set saturation=off to keep them.', 'Masked; set “Saturation” to off to keep them.'],
])('names the controls of the window in "%s"', (message, expected) => {
  expect(inWindowWords(message, { operations: [...OPERATIONS, findOperation('restore')] })).toBe(
    expected,
  );
});

test.each(['run--select.tif is empty.', '--select.tif is empty.', 'Leave out --constructor.'])(
  'leaves "%s" alone',
  (message) => expect(inWindowWords(message, { operations: OPERATIONS })).toBe(message),
);
