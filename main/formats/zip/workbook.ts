// Office Open XML workbooks (ECMA-376). A sheet becomes lines of text, so that its headings, units
// and preamble are understood as they would be in a CSV.
import path from 'node:path';
import type { Dataset } from '../../core/data/dataset';
import { listSome } from '../../core/display/numbers';
import { InputError } from '../../core/input-error';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { MAX_PIXELS } from '../limits';
import { readTableText } from '../text/read';
import { quote } from '../wording';
import { parseXml, readXmlText, type XmlElement } from '../xml';
import type { Archive } from './archive';

const MAX_SHEET_COLUMNS = 2 ** 14;
const LETTERS = 26;

interface Sheet {
  readonly name: string;
  readonly part: string;
}

async function readPart(file: InputFile, archive: Archive, name: string): Promise<XmlElement> {
  const member = archive.get(name)?.();
  const root = member && (await parseXml(readXmlText(member, 0, member.size)));
  if (root) return root;
  throw file.damaged(`its part ${quote(name)} is missing or not valid XML`);
}

/** Text may be in runs of several styles. A phonetic reading beside them is no part of it. */
function textOf(item: XmlElement | undefined): string {
  const runs = item ? [item, ...item.children('r')] : [];
  return runs.map((run) => run.child('t')?.text ?? '').join('');
}

async function readContents(
  file: InputFile,
  archive: Archive,
): Promise<{ sheets: Sheet[]; strings: string[] }> {
  const links = (await readPart(file, archive, 'xl/_rels/workbook.xml.rels')).children(
    'Relationship',
  );
  const partOf = (link: XmlElement): string =>
    path.posix.resolve('/xl', link.attribute('Target') ?? '').slice(1);
  const linksTo = (type: string): XmlElement[] =>
    links.filter((link) => link.attribute('Type')?.endsWith(`/${type}`));
  const listed =
    (await readPart(file, archive, 'xl/workbook.xml')).child('sheets')?.children('sheet') ?? [];
  const sheets = listed.flatMap((sheet) => {
    const link = linksTo('worksheet').find(
      (entry) => entry.attribute('Id') === sheet.attribute('id'),
    );
    return link ? { name: sheet.attribute('name') ?? '', part: partOf(link) } : [];
  });
  const [shared] = linksTo('sharedStrings');
  const items = shared ? (await readPart(file, archive, partOf(shared))).children('si') : [];
  return { sheets, strings: items.map(textOf) };
}

/** The column of a reference such as `AB12`, from 0. */
function columnOfCell(cell: XmlElement): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(cell.attribute('r') ?? '')?.[0];
  if (!letters) return undefined;
  return (
    [...letters].reduce((number, letter) => LETTERS * number + parseInt(letter, 36) - 9, 0) - 1
  );
}

/** A formula gives the value that was saved with it. */
function contentOf(cell: XmlElement, strings: readonly string[]): string {
  const [type, value] = [cell.attribute('t'), cell.child('v')?.text ?? ''];
  if (type === 'inlineStr') return textOf(cell.child('is'));
  return type === 's' ? (strings[Number(value)] ?? '') : value;
}

function cellsOf(row: XmlElement, strings: readonly string[]): string[] {
  const cells: string[] = [];
  let column = -1;
  for (const cell of row.children('c')) {
    column = columnOfCell(cell) ?? column + 1;
    const content = contentOf(cell, strings).replace(/\s+/g, ' ').trim();
    if (content !== '' && column < MAX_SHEET_COLUMNS) cells[column] = content;
  }
  return cells;
}

/** Tab-separated lines, padded as a spreadsheet saves them, without the columns that are all empty. */
function linesOf(file: InputFile, sheet: XmlElement, strings: readonly string[]): string {
  const rows = (sheet.child('sheetData')?.children('row') ?? []).map((row) =>
    cellsOf(row, strings),
  );
  const used = [...new Set(rows.flatMap((cells) => Object.keys(cells).map(Number)))].sort(
    (a, b) => a - b,
  );
  if (rows.length * used.length > MAX_PIXELS)
    throw file.refusal('has over 100 million cells; save it as NPY');
  const quoted = (cell = ''): string =>
    cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => used.map((column) => quoted(cells[column])).join('\t')).join('\n');
}

const hasNumbers = (lines: string): boolean => /(^|\t)[-+]?[\d.,]+(e[-+]?\d+)?(\t|$)/im.test(lines);

/** The sheet that `--variable` names, or else the first that has numbers. */
export async function readWorkbook(
  file: InputFile,
  archive: Archive,
  reading: Reading,
): Promise<Dataset> {
  const { sheets, strings } = await readContents(file, archive);
  const { variable, warn } = reading;
  const names = listSome(sheets.map(({ name }) => quote(name)));
  const candidates = sheets.filter(({ name }) =>
    [undefined, name.toLowerCase()].includes(variable?.toLowerCase()),
  );
  if (variable !== undefined && candidates.length === 0) {
    throw new InputError(
      `${file.name} has no sheet ${quote(variable)}; choose from ${names}.`,
      'variable',
    );
  }
  for (const { name, part } of candidates) {
    const lines = linesOf(file, await readPart(file, archive, part), strings);
    if (!hasNumbers(lines)) continue;
    if (candidates.length > 1) {
      warn(`Took the sheet ${quote(name)} of ${file.name}; choose with --variable from ${names}.`);
    }
    return readTableText(file, lines, { Sheet: name }, reading);
  }
  throw file.refusal('holds no rows of numbers; if they are formulas, open it and save it again');
}
