import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { safeFileName } from '../../app/shared/output-request';
import { fileStemOf, quoteExamples } from '../../main/core/display';
import { writeAtomically } from '../../main/formats/files/atomic-write';
import { readSession } from '../../main/lab/session/read-session';
import { Session } from '../../main/lab/session/session';
import { quoteWords } from '../../main/report/command-line';
import { resolvent, scratchFolder } from '../support/cli';

const scratch = scratchFolder();
const scanner = vi.hoisted(() => ({ code: '', holds: 0, refused: 0, pauses: [] }));

// Every rename and removal is refused `holds` times before it is let through.
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  const held = (syscall, operation) => {
    return async (...words) => {
      if (scanner.refused++ < scanner.holds) {
        throw Object.assign(new Error(scanner.code), { code: scanner.code, syscall });
      }
      scanner.refused = 0;
      return operation(...words);
    };
  };
  return { ...real, rename: held('rename', real.rename), rm: held('unlink', real.rm) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async (ms) => scanner.pauses.push(ms) }));

describe('while a virus scanner holds new files', () => {
  beforeEach(
    () => void Object.assign(scanner, { code: 'EPERM', holds: 3, refused: 0, pauses: [] }),
  );

  test.each(['EPERM', 'EACCES', 'EBUSY'])('an output waits out %s, with back-off', async (code) => {
    scanner.code = code;
    await writeAtomically(scratch(code), 'result');
    expect(readFileSync(scratch(code), 'utf8')).toBe('result');
    expect(scanner.pauses).toEqual([10, 20, 40]);
  });

  test('items are added, set aside, put back and removed', async () => {
    const session = await Session.openOrCreate(scratch('session'));
    const kept = await session.addItem({ kind: 'plan', name: 'kept' });
    const gone = await session.addItem({ kind: 'plan', name: 'gone' });
    await session.setAside(kept.id);
    await session.putBack(kept.id);
    await session.removeItem(gone.id);
    await session.purge();
    await session.close();
    expect((await readSession(scratch('session'))).items).toMatchObject([{ name: 'kept' }]);
    expect(readdirSync(scratch('session')).sort()).toEqual(['items', 'session.json']);
    expect(readdirSync(scratch('session', 'items'))).toEqual([kept.id]);
  });

  test('a file that stays held is named, and keeps its contents', async () => {
    scanner.holds = Infinity;
    writeFileSync(scratch('open.csv'), 'old');
    const writing = writeAtomically(scratch('open.csv'), 'new');
    await expect(writing).rejects.toThrow(/open\.csv: another program holds it/);
    expect(readFileSync(scratch('open.csv'), 'utf8')).toBe('old');
  });

  test('any other failure is reported at once', async () => {
    Object.assign(scanner, { code: 'ENOSPC', holds: 1 });
    await expect(writeAtomically(scratch('full'), '')).rejects.toThrow('the disk is full');
    expect(scanner.pauses).toEqual([]);
  });
});

test.each([
  ['CON.pdf', 'CON_.pdf'],
  ['aux', 'aux_'],
  ['Nul .tar.gz', 'Nul_ .tar.gz'],
  ['COM¹.tif', 'COM¹_.tif'],
  ['lpt9.', 'lpt9_'],
  ['Control.pdf', 'Control.pdf'],
  ['COM10.csv', 'COM10.csv'],
  ['aux lamp.csv', 'aux lamp.csv'],
])('the title %s gives the file %s', (title, name) => {
  expect(safeFileName(title)).toBe(name);
});

test("an item's file is never named as a device", () => {
  expect(['prn.tif', '(Aux)', 'aux lamp'].map(fileStemOf)).toEqual(['prn_', 'Aux_', 'aux-lamp']);
});

describe('for PowerShell', () => {
  test.each([
    ['as in --voxel 0.1,0.3.', 'as in --voxel "0.1,0.3".'],
    ['mark one with star:X,Y, or stop', 'mark one with "star:X,Y", or stop'],
    ['such as\n   psf.columns=1,3.', 'such as\n   "psf.columns=1,3".'],
    ['list some, as in wiener,tv.', 'list some, as in "wiener,tv".'],
  ])('the example in %j is quoted', (text, quoted) => {
    expect(quoteExamples(text)).toBe(quoted);
    expect(quoteExamples(quoted)).toBe(quoted);
  });

  test('other commas are left alone', () => {
    const text = 'Cannot read a,b.csv: 1,024 rows of dx,dy, such as 4, at 12,30 or in C:\\a,b';
    expect(quoteExamples(text)).toBe(text);
  });

  test.each([
    [['restore', '--help'], '"motion:15,30"'],
    [['methods', 'measure'], '"120,84"'],
    [['crop', 'scene:chart:32x32', '-o', scratch('part.png')], '"100,50,256,256"'],
  ])('resolvent %j quotes its examples', async (words, example) => {
    const { stdout, stderr } = await resolvent(...words);
    expect(stdout + stderr).toContain(example);
    expect(stdout + stderr).not.toMatch(/\s[\w:.-]*\d,\d/);
  });

  test('a copied command quotes what would be split', () => {
    const words = ['--psf', 'motion:15,30', '-a.tif', '-o', '-0.5'];
    expect(quoteWords(words, 'powershell').join(' ')).toBe("--psf 'motion:15,30' '-a.tif' -o -0.5");
  });
});
