import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOMS } from './rooms.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));

/**
 * What each layer may import besides itself. Layers under `types` are open to `import type` alone,
 * and `platform` allows Node's own modules.
 * @type {Record<string, { values: string[], types?: string[], platform?: boolean }>}
 */
const RULES = {
  app: { values: ['main/lab', 'main/api'], types: ['main/core'], platform: true },
  renderer: { values: ['main/api'] },
  'main/api': { values: ['main/core/display', 'main/core/input-error'], types: ['main/core'] },
  'main/lab': {
    values: ['main/api', 'main/formats', 'main/report', 'native-sim', 'main/core'],
    platform: true,
  },
  'main/formats': { values: ['main/core'], platform: true },
  'main/report': { values: ['main/core', 'main/api', 'main/formats'], platform: true },
  'native-sim': { values: ['main/core'] },
  'main/core': { values: [] },
};

/** @type {(file: string) => string} */
const fromRoot = (file) => path.relative(root, file).split(path.sep).join('/');

/** @type {(file: string, folder: string) => boolean} */
const isWithin = (file, folder) => file === folder || file.startsWith(`${folder}/`);

/**
 * Inside a layer, a file imports from its own room and from the rows below it.
 * @param {string} layer
 * @param {string} file
 * @param {string} target
 */
function descends(layer, file, target) {
  const rows = ROOMS[layer];
  if (!rows) return true;
  const [from, to] = [file.replace(/\.ts$/, ''), target].map((name) =>
    rows.flat().find((room) => isWithin(name, `${layer}/${room}`)),
  );
  if (!from || !to) return false;
  /** @type {(room: string) => number} */
  const rowOf = (room) => rows.findIndex((row) => row.includes(room));
  return from === to || rowOf(from) < rowOf(to);
}

/**
 * @param {string} file The importing file, from the project's root.
 * @param {string} source The import as written.
 * @param {boolean} typesOnly
 */
function isAllowed(file, source, typesOnly) {
  const layer = Object.keys(RULES).find((name) => isWithin(file, name));
  if (!layer) return true;
  const { values, types = [], platform = false } = RULES[layer];
  if (source === 'electron') return isWithin(file, 'app/electron');
  if (source.startsWith('node:')) return platform;
  if (!source.startsWith('.')) return true;
  const target = path.posix.join(path.posix.dirname(file), source);
  if (isWithin(target, layer)) return descends(layer, file, target);
  const open = ['package.json', ...values, ...(typesOnly ? types : [])];
  return open.some((folder) => isWithin(target, folder));
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: { type: 'problem', docs: { description: 'Imports go one way between the layers.' } },
  create(context) {
    const file = fromRoot(context.filename);
    /** @param {import('eslint').Rule.Node & { source?: unknown, importKind?: string, exportKind?: string }} node */
    function check(node) {
      const source = /** @type {{ value?: unknown } | undefined} */ (node.source)?.value;
      const typesOnly = node.importKind === 'type' || node.exportKind === 'type';
      if (typeof source !== 'string' || isAllowed(file, source, typesOnly)) return;
      context.report({
        node,
        message: `This folder may not import "${source}"; see scripts/lint.`,
      });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
