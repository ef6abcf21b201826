export type Cell = string | number | boolean | null | undefined;

const CELLS_IN_CHUNK = 2 ** 16;

/** A leading apostrophe makes a spreadsheet show text that it would otherwise run as a formula. */
function formatText(text: string): string {
  // A spreadsheet set to another delimiter splits at these, whatever the quotes say.
  const inert = text.replace(/(?<=^|[;\t\r\n])(?=[\s"]{0,64}[=+\-@＝＋－＠]|[\s"]{64})/g, "'");
  return /[",;\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function formatCell(cell: Cell): string {
  if (typeof cell === 'string') return formatText(cell);
  // Anything else that starts with a minus sign is a number, but this would be a formula.
  return cell === -Infinity ? '-1e999' : String(cell ?? '');
}

/** The rows as CSV, some thousands of cells at a time. */
export function* csvChunks(rows: Iterable<readonly Cell[]>): Generator<string> {
  let chunk = '';
  let cellCount = 0;
  for (const row of rows) {
    chunk += `${row.map(formatCell).join(',')}\n`;
    cellCount += row.length;
    if (cellCount < CELLS_IN_CHUNK) continue;
    yield chunk;
    chunk = '';
    cellCount = 0;
  }
  yield chunk;
}

/** CSV in which numbers keep every digit, and text never becomes a spreadsheet formula. */
export function formatCsv(rows: Iterable<readonly Cell[]>): string {
  return [...csvChunks(rows)].join('');
}
