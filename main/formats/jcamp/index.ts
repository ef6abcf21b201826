import type { Dataset } from '../../core/data/dataset';
import { axisTitle } from '../../core/display/numbers';
import type { InputFile } from '../files/input-file';
import type { Format, Reading } from '../format';
import { checkChannel } from '../pixels/channels';
import { gridColumns } from '../spectra/from-grid';
import { linesOf, readText } from '../text/encoding';
import { quote } from '../wording';
import { expandValues } from './packed-values';

const TABLE_LABELS = ['XYDATA', 'XYPOINTS', 'PEAKTABLE', 'DATATABLE'];
const NOTED = { TITLE: 'Title', DATATYPE: 'Data type', ORIGIN: 'Origin', DATE: 'Date' };
const UNITS = new Map(
  Object.entries({ NANOMETERS: 'nm', MICROMETERS: 'µm', '1/CM': '1/cm', HZ: 'Hz', SECONDS: 's' }),
);
/** A repeat count can claim any length in a few bytes. */
const MAX_POINTS = 2 ** 24;
const MAX_TABLES = 2 ** 14;

interface Table {
  /** The labels in force where the table starts. */
  readonly labels: ReadonlyMap<string, string>;
  /** Such as `(X++(Y..Y))`. */
  readonly form: string;
  readonly lines: string[];
  closed: boolean;
}

function findTables(
  file: InputFile,
  text: string,
  wanted: number,
): { count: number; table?: Table } {
  const labels = new Map<string, string>();
  let table: Table | undefined;
  let count = 0;
  for (const fullLine of linesOf(text)) {
    const line = fullLine.split('$$')[0].trim();
    const record = /^##([^=]*)=(.*)$/.exec(line);
    if (table && record) table.closed = true;
    else if (table && !table.closed && line !== '') table.lines.push(line);
    if (!record) continue;
    const label = record[1].replace(/[\s/_-]/g, '').toUpperCase();
    if (label === 'TITLE') labels.clear();
    labels.set(label, record[2].trim());
    if (!TABLE_LABELS.includes(label)) continue;
    if (++count > MAX_TABLES) throw file.damaged('it has more spectra than a file can');
    if (count === wanted)
      table = {
        labels: new Map(labels),
        form: record[2].replace(/\s/g, ''),
        lines: [],
        closed: false,
      };
  }
  return { count, table };
}

/** A label's value. In an NTUPLES block, it is one entry of a list with an entry for each variable. */
function labelOf(
  { labels, form }: Table,
  axis: 'X' | 'Y',
  simple: string,
  listed: string,
): string | undefined {
  const symbols = labels
    .get('SYMBOL')
    ?.split(',')
    .map((symbol) => symbol.trim());
  if (!symbols) return labels.get(simple);
  const letters = form.match(/[A-Z]/g) ?? [];
  const entry = labels.get(listed)?.split(',')[
    symbols.indexOf(letters[axis === 'X' ? 0 : 1] ?? '')
  ];
  return entry?.trim() || labels.get(simple);
}

const toNumber = (text: string | undefined): number => Number(text?.replace(',', '.') || NaN);

function readEven(file: InputFile, table: Table, count: number, yFactor: number): number[] {
  const first = toNumber(labelOf(table, 'X', 'FIRSTX', 'FIRST'));
  const last = toNumber(labelOf(table, 'X', 'LASTX', 'LAST'));
  if (!Number.isFinite(last - first) || !(count <= MAX_POINTS)) {
    throw file.damaged('its FIRSTX, LASTX or NPOINTS is missing or out of range');
  }
  const step = (last - first) / Math.max(1, count - 1);
  return expandValues(file, table.lines, count).flatMap((y, index) => [
    first + index * step,
    y * yFactor,
  ]);
}

function readPairs(file: InputFile, table: Table, yFactor: number): number[] {
  const xFactor = toNumber(labelOf(table, 'X', 'XFACTOR', 'FACTOR')) || 1;
  const stride = /^\((XYW?)\.\./.exec(table.form)?.[1].length;
  if (!stride)
    throw file.unsupported(`a table of the form ${quote(table.form)}`, 'export it as x, y text');
  // Some instruments write decimal commas, as in "176,36, 32822,795".
  const hasCommas = table.lines.every((line) => /^-?\d+,\d+,?\s+-?\d+(,\d+)?$/.test(line));
  return table.lines.flatMap((line) => {
    const words = (hasCommas ? line.replace(/,(?=\d)/g, '.') : line).match(/[^\s,;()]+/g) ?? [];
    if (
      words.length % stride !== 0 ||
      words.some((word) => word !== '?' && Number.isNaN(Number(word)))
    ) {
      throw file.damaged(`its line ${quote(line)} cannot be read`);
    }
    return words.flatMap((word, index) =>
      index % stride < 2 ? Number(word) * (index % stride ? yFactor : xFactor) : [],
    );
  });
}

function headingsOf(table: Table): string[] {
  const xUnit = labelOf(table, 'X', 'XUNITS', 'UNITS');
  const unit = UNITS.get(xUnit?.toUpperCase() ?? '') ?? xUnit;
  const quantity = unit === '1/cm' ? 'Wavenumber' : 'x';
  const label =
    table.labels.get('XLABEL') || (unit === 'nm' || unit === 'µm' ? 'Wavelength' : quantity);
  return [axisTitle({ label, unit }), labelOf(table, 'Y', 'YUNITS', 'UNITS') ?? 'y'];
}

async function read(file: InputFile, reading: Reading): Promise<Dataset> {
  const { text } = await readText(file, reading.encoding);
  const { channel = 1 } = reading;
  const found = findTables(file, text, channel);
  if (found.count > 0) checkChannel(file, channel, found.count);
  const { table } = found;
  if (!table) throw file.refusal('holds no table of points; export the spectrum again');
  if (!table.closed) throw file.cutOff('it has no ##END');
  if (found.count > 1 && reading.channel === undefined) {
    reading.warn(
      `${file.name} holds ${found.count} spectra, and the first was taken; choose with --channel.`,
    );
  }
  const count = toNumber(labelOf(table, 'Y', 'NPOINTS', 'VARDIM'));
  const yFactor = toNumber(labelOf(table, 'Y', 'YFACTOR', 'FACTOR')) || 1;
  const points = table.form.includes('++')
    ? readEven(file, table, count, yFactor)
    : readPairs(file, table, yFactor);
  const height = points.length / 2;
  if (height === 0 || (!Number.isNaN(count) && height !== count)) {
    throw file.damaged(`it states ${count} points and has ${height}`);
  }
  const noted = Object.entries(NOTED).map(([label, name]) => [name, table.labels.get(label)]);
  const metadata = { notes: Object.fromEntries(noted.filter(([, value]) => value)) };
  return gridColumns(
    file,
    { width: 2, height, values: Float64Array.from(points), names: headingsOf(table), metadata },
    reading,
  );
}

export const jcamp: Format = {
  name: 'JCAMP-DX',
  endings: ['.jdx', '.dx'],
  // Leaving out all but printable ASCII lets this see through byte-order marks and UTF-16.
  matches: (head) =>
    /^(\$\$[^#]*)?##(TITLE|JCAMP-?DX)=/i.test(head.toString('latin1').replace(/[^!-~]/g, '')),
  read,
  picksChannel: true,
};
