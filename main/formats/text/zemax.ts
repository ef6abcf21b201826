// The text listing of an FFT or Huygens PSF from Zemax OpticStudio: some lines of sentences, which
// hold numbers of their own, and then a matrix.
import type { Dataset, Metadata } from '../../core/data/dataset';
import { pixelSizeOf } from '../../core/data/metadata';
import { shapeOf } from '../../core/data/shape';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { readSettings } from './headings';
import { readTableText } from './read';

const MAX_HEADER = { characters: 8192, lines: 80 };
const NUMBER = String.raw`(\d+(?:[.,]\d*)?(?:e[+-]?\d+)?)`;
const SPACING = new RegExp(String.raw`Data\s+spacing\s+is\s+${NUMBER}\s*([^\s.,;"]*)`, 'i');
const AREA = new RegExp(String.raw`Data\s+area\s+is\s+${NUMBER}`, 'i');
const GRID = /Image\s+grid\s+size:\s*(\d+)\s+by\s+(\d+)/i;
const CENTRE = /Center\s+point\s+is:\s*row\s+(\d+)\W+column\s+(\d+)/i;
const LAST_LINE = /Values\s+are|Center\s+(point|coord)|Data\s+(spacing|area)|grid\s+size|Centroid/i;

/** A little over half of the last decimal that the spacing is printed to. */
const SPACING_ROUNDING = 0.0006;

const numberOf = (text = 'NaN'): number => Number(text.replace(',', '.'));

/** The spacing is printed to three decimals, so the width of the whole area gives more digits. */
function pitchIn(header: string, width: number): Metadata['pixelSize'] {
  const [, spacing, unit] = SPACING.exec(header) ?? [];
  const [printed, finer] = [numberOf(spacing), numberOf(AREA.exec(header)?.[1]) / width];
  const pitch = Math.abs(finer - printed) < SPACING_ROUNDING ? finer : printed;
  // In the wrong code page, µ turns into anything but another letter of the alphabet.
  return pixelSizeOf(pitch, /^([^a-z]*|u)m$/i.test(unit) ? 'µm' : unit);
}

/** Undefined where the text is no such listing. */
export function readZemaxListing(
  file: InputFile,
  text: string,
  reading: Reading,
): Dataset | undefined {
  const head = text.slice(0, MAX_HEADER.characters);
  if (!SPACING.test(head)) return undefined;
  const all = head.split(/(?<=\n|\r(?!\n))/, MAX_HEADER.lines);
  const lines = all.slice(0, all.map((line) => LAST_LINE.test(line)).lastIndexOf(true) + 1);
  const header = lines.join('');
  if (/Values\s+are.*\blog/i.test(header)) {
    throw file.refusal('lists logarithms; export the PSF again with its type set to linear');
  }
  // Empty lines stand in for the header, so that messages give the file's own line numbers.
  const body = '\n'.repeat(lines.length) + text.slice(header.length);
  const interpretation = reading.interpretation === 'table' ? 'table' : 'frames';
  const notes = { ...readSettings(lines.map((line) => line.trim())), Format: 'Zemax PSF listing' };
  const dataset = readTableText(file, body, notes, { ...reading, interpretation });
  const { width, height } = shapeOf(dataset);
  const grid = GRID.exec(header)?.slice(1).map(Number);
  if (grid && !reading.columns && width * height !== grid[0] * grid[1]) {
    throw file.refusal(
      `promises ${grid.join(' × ')} values but holds ${width} × ${height}; export it again`,
    );
  }
  const [row, column] = CENTRE.exec(header)?.slice(1).map(Number) ?? [];
  const isInside = row >= 1 && row <= height && column >= 1 && column <= width;
  const origin = isInside ? { x: column - 1, y: row - 1 } : undefined;
  return {
    ...dataset,
    metadata: { ...dataset.metadata, pixelSize: pitchIn(header, width), origin },
  };
}
