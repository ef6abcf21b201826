import { expect, it } from 'vitest';
import { lastTermOfSquare, testStencil } from './stencil-suite';

testStencil();

it('fuses products with sums on every supported Node, given a processor that can', () => {
  expect(lastTermOfSquare()).toBe(2 ** -24);
});
