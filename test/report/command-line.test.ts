import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readRecipe } from '../../main/formats';
import { findOperation } from '../../main/lab/runs/operations';
import { commandLineOf, continuedLines, quoteWords } from '../../main/report/command-line';
import { CLI, resolventJson, scratchFolder } from '../support/cli';
import { writePicture } from './support';

const scratch = scratchFolder();
const shell = (script) => execFileSync('sh', ['-c', script], { cwd: scratch(), encoding: 'utf8' });

describe.skipIf(process.platform === 'win32')('in a real shell', () => {
  test('quoted words come back unchanged, on one line or on several', () => {
    const word = fc.string({ unit: fc.constantFrom(...` '"$\\\`*~!#&;()[]{}<>|?\n=,aя-`) });
    const words = fc.sample(word, 200);
    const quoted = quoteWords(['printf', '%s\\0', ...words]);
    for (const script of [quoted.join(' '), continuedLines(quoted, 30).join('\n')]) {
      expect(shell(script).split('\0').slice(0, -1)).toEqual(words);
    }
  });

  test('the command of a recipe makes the same file again', async () => {
    const picture = writePicture(scratch("it's $HOME; кадр.csv"));
    writeFileSync(scratch('my psf.csv'), '1,2,1\n2,5,2\n1,2,0');
    const choices = ['--method', 'richardson-lucy', '--iterations', 4, '--set', 'hotPixels=false'];
    const inputs = [
      picture,
      '--decimal',
      'point',
      '--psf',
      scratch('my psf.csv'),
      '--read',
      'psf.columns=1,2',
    ];
    await resolventJson('restore', ...inputs, ...choices, '-o', scratch('first.npy'));
    const recipe = await readRecipe(scratch('first.npy'));
    for (const operation of [findOperation('restore'), undefined]) {
      const line = commandLineOf(recipe, { operation, output: 'again.npy' });
      shell(`resolvent() { "${process.execPath}" "${CLI}" "$@"; }; rm -f again.npy; ${line}`);
      expect(readFileSync(scratch('again.npy')).equals(readFileSync(scratch('first.npy')))).toBe(
        true,
      );
    }
  });
});

test('a stored result whose dark is a list of files is replayed', () => {
  const inputs = { data: { paths: ['/a.tif'] }, dark: { paths: ['/d/1.tif', '/d/3.tif'] } };
  const recipe = { operation: 'restore', method: 'auto', parameters: {}, inputs };
  expect(commandLineOf(recipe, { storedAt: '/s/items/0002-result' })).toBe(
    'resolvent replay /s/items/0002-result',
  );
});

test('PowerShell gets its own quoting', () => {
  const words = ['C:\\data\\a.tif', "it's", 'motion:9,30', '$x'];
  expect(quoteWords(words, 'powershell').join(' ')).toBe(
    "C:\\data\\a.tif 'it''s' 'motion:9,30' '$x'",
  );
});
