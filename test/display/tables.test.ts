import { expect, it } from 'vitest';
import { formatMeasurement } from '../../main/core/display';
import { formatTable } from '../../main/formats';

it.each([
  [589.00312, 0.01234, '589.003 ± 0.012'],
  [30012.7, 234, '30010 ± 230'],
  [1.23456, 0.0996, '1.23 ± 0.10'],
  [-0.0004, 0.31, '0.00 ± 0.31'],
  [-4.5678e-12, 2.3e-14, '(-4.568 ± 0.023)e-12'],
  [6.02214e23, 3e20, '(6.0221 ± 0.0030)e23'],
  [2.5, 0, '2.5'],
  [2.5, Infinity, '2.5 ± ∞'],
])('%f with an error of %f reads %s', (value, error, text) => {
  expect(formatMeasurement({ value, error })).toBe(text);
});

it('a table goes to CSV with every digit, and its errors in columns of their own', () => {
  const rows = [
    ['a', { value: 589.00312, error: 0.01234 }],
    ['b', 3],
  ];
  const lines = formatTable({ columns: ['Name', 'Position (nm)'], rows }).split(/\r?\n/);
  expect(lines).toEqual([
    'Name,Position (nm),Position error (nm)',
    'a,589.00312,0.01234',
    'b,3,',
    '',
  ]);
});
