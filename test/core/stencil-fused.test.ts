import { expect, it } from 'vitest';
import { allowRelaxedSimd } from '../../main/lab/workers/relaxed-simd';
import { lastTermOfSquare, testStencil } from './stencil-suite';

allowRelaxedSimd();

testStencil();

it('fuses products with sums on every supported Node, given a processor that can', () => {
  expect(lastTermOfSquare()).toBe(2 ** -24);
});
