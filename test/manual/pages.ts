import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');

const CODE_BLOCK = /^```(\w*)\n(.*?)^```$/gms;

const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** The anchor that GitHub gives a heading. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

function readPage(name) {
  const file = path.join(ROOT, name);
  const text = readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  const prose = text.replace(CODE_BLOCK, '');
  const blocks = [...text.matchAll(CODE_BLOCK)];
  const codeIn = (language) =>
    blocks.filter((block) => block[1] === language).map(([, , code]) => code);
  return {
    name,
    file,
    text,
    anchors: captures(prose, /^#+ (.*)$/gm).map(anchorOf),
    links: captures(prose, /\]\(([^)\s]+)\)/g).filter((link) => !link.includes('://')),
    codeSpans: captures(prose, /`([^`]+)`/g).map((span) => span.replaceAll('\n', ' ')),
    commands: codeIn('sh')
      .flatMap((code) => code.split('\n'))
      .map((line) => line.replace(/\s+#.*/, ''))
      .filter(Boolean),
    pythonScripts: codeIn('python'),
  };
}

const docs = readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));

/** The README comes first. */
export const PAGES = ['README.md', ...docs.map((name) => `docs/${name}`)].map(readPage);
