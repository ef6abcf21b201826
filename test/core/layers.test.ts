import path from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';
import { layers } from '../../scripts/lint/layers.mjs';

const CONFIG = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { resolvent: { rules: { layers } } },
  rules: { 'resolvent/layers': 'error' },
};

it.each([
  ['main/core/a.ts', "import 'node:fs';", 1],
  ['main/core/a.ts', "await import('../formats');", 1],
  ['main/lab/a.ts', "import 'electron';", 1],
  ['main/lab/a.ts', "import '../formats';", 0],
  ['main/core/solvers/a.ts', "import '../data/plane';", 0],
  ['main/core/data/a.ts', "import '../solvers/b';", 1],
  ['main/lab/services/a.ts', "import '../session/session';", 0],
  ['main/lab/session/a.ts', "import type { Lab } from '../services/lab';", 1],
  ['main/lab/capture/device/a.ts', "import '../storage/frame-log';", 1],
  ['main/lab/runs/a.ts', "import '../capture/acquisition/live';", 1],
  ['main/lab/unlisted/a.ts', "import '../session/session';", 1],
  ['renderer/a.ts', "export * from '../main/core/data/plane';", 1],
  ['renderer/a.ts', "import '../main/api/failure';", 0],
  ['app/cli/a.ts', "import { Plane } from '../../main/core/data/plane';", 1],
  ['app/cli/a.ts', "import type { Plane } from '../../main/core/data/plane';", 0],
])('in %s, `%s` breaks the layers %i times', (file, code, count) => {
  const messages = new Linter().verify(code, CONFIG, path.resolve(file));
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('resolvent/layers'));
});
