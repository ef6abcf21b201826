import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/build/freshness.mjs';

const textOf = (name) => readFileSync(path.join(root, name), 'utf8');

test('a package is signed again after its fuses are flipped, and keeps its sandbox', () => {
  const [fuses] = /^electronFuses:\n( .*\n)+/m.exec(textOf('electron-builder.yml'));
  expect(fuses).toContain('resetAdHocDarwinSignature: true');
  expect(fuses).toContain('enableNodeCliInspectArguments: false');
  expect(fuses).toContain('grantFileProtocolExtraPrivileges: false');
  expect(textOf('electron-builder.yml')).toMatch(/^appImage:\n +executableArgs: \[\]$/m);
});
