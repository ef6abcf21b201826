import { describe, expect, it } from 'vitest';
import { resolveSettings } from '../../main/core/framework/settings';

const PARAMETERS = {
  count: { kind: 'number', integer: true, min: 1, max: 9, keywords: ['auto'], default: 'auto' },
  width: { kind: 'number', above: 0 },
  edge: { kind: 'choice', choices: ['zero', 'reflect'], default: 'zero' },
  fast: { kind: 'switch', default: true },
};

const resolve = (given) => resolveSettings(PARAMETERS, given, 'The method');

describe('settings', () => {
  it('reads text as typed values, and fills in the defaults', () => {
    const settings = resolve({ width: '1.5e-3', fast: 'No' });
    expect(settings).toEqual({ count: 'auto', width: 0.0015, edge: 'zero', fast: false });
  });

  it.each([
    [{ count: 10 }, 'count must be a whole number from 1 to 9, or auto, not "10".'],
    [{ count: '2.5' }, 'not "2.5"'],
    [{ width: 0 }, 'width must be a number above 0'],
    [{ width: '' }, 'not ""'],
    [{ width: '0x10' }, 'not "0x10"'],
    [{ width: '1,5' }, 'not "1,5"'],
    [{ width: '1e999' }, 'not "1e999"'],
    [{ edge: 'wrap' }, 'one of zero, reflect'],
    [{ fast: 'maybe' }, 'true or false'],
    [{ constructor: 1 }, 'has no parameter "constructor"; it has count, width, edge, fast'],
  ])('refuses %o and does not adjust it', (given, message) => {
    expect(() => resolve(given)).toThrow(message);
  });
});
