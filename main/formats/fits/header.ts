import type { InputFile } from '../files/input-file';

const BLOCK_BYTES = 2880;
export const CARD_BYTES = 80;
/** The keyword under which an annotation is stored. */
export const ANNOTATION_KEYWORD = 'RESOLVNT';
const MAX_AXES = 999;
const BIT_DEPTHS = [8, 16, 32, 64, -32, -64];

export const wholeBlocks = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

export const padding = (bytes: number): Buffer => Buffer.alloc(wholeBlocks(bytes) - bytes);

export function parseValue(field: string): string {
  const quoted = /^\s*'((?:[^']|'')*)/.exec(field);
  return quoted ? quoted[1].replaceAll("''", "'").trimEnd() : field.split('/')[0].trim();
}

/** A header and the place of its data: what the standard calls an HDU. */
export class Unit {
  readonly dataOffset: number;
  /** As they stand in the file, without trailing blanks. */
  readonly cards: string[] = [];
  private readonly values = new Map<string, string>();

  constructor(
    readonly file: InputFile,
    start: number,
  ) {
    let offset = start;
    let previous = '';
    for (let ended = false; !ended; offset += BLOCK_BYTES) {
      const block = file.read(offset, BLOCK_BYTES).toString('latin1');
      for (let column = 0; column < BLOCK_BYTES && !ended; column += CARD_BYTES) {
        const card = block.slice(column, column + CARD_BYTES);
        ended = /^END[ \0]{5}/.test(card);
        if (!ended) previous = this.addCard(card, previous);
      }
    }
    this.dataOffset = offset;
  }

  text(keyword: string): string | undefined {
    return this.values.get(keyword) || undefined;
  }

  keywords(): string[] {
    return [...this.values.keys()];
  }

  /** NaN where the keyword is absent or not a number. */
  hint(keyword: string): number {
    return Number(this.text(keyword)?.replace(/d/i, 'e'));
  }

  /** A number that the data depend on, so that a garbled one is refused. */
  number(keyword: string, fallback?: number): number {
    const value = this.text(keyword) === undefined ? fallback : this.hint(keyword);
    if (value !== undefined && Number.isFinite(value)) return value;
    throw this.file.damaged(`its keyword ${keyword} is missing or not a number`);
  }

  count(keyword: string, fallback?: number): number {
    const value = this.number(keyword, fallback);
    if (Number.isSafeInteger(value) && value >= 0) return value;
    throw this.file.damaged(`its keyword ${keyword} is ${value}`);
  }

  /** @param prefix `Z` for the image inside a compressed table. */
  axes(prefix = ''): number[] {
    const length = this.count(`${prefix}NAXIS`);
    if (length > MAX_AXES) throw this.file.damaged(`it claims ${length} axes`);
    return Array.from({ length }, (_, axis) => this.count(`${prefix}NAXIS${axis + 1}`));
  }

  bitDepth(prefix = ''): number {
    const depth = this.number(`${prefix}BITPIX`);
    if (BIT_DEPTHS.includes(depth)) return depth;
    throw this.file.damaged(`its keyword ${prefix}BITPIX is ${depth}`);
  }

  dataBytes(): number {
    const axes = this.axes();
    if (axes.length === 0) return 0;
    const elements = axes.reduce((count, side) => count * side) + this.count('PCOUNT', 0);
    return (elements * this.count('GCOUNT', 1) * Math.abs(this.bitDepth())) / 8;
  }

  /** Returns the keyword that a following `CONTINUE` card would extend. */
  private addCard(card: string, previous: string): string {
    const keyword = card.slice(0, 8).trim();
    if (/[^ -~]/.test(keyword)) throw this.file.damaged('a header has no END');
    this.cards.push(card.trimEnd());
    const begun = this.values.get(previous);
    if (keyword === 'CONTINUE' && begun?.endsWith('&')) {
      this.values.set(previous, begun.slice(0, -1) + parseValue(card.slice(8)));
      return previous;
    }
    if (card[8] !== '=' || this.values.has(keyword)) return '';
    this.values.set(keyword, parseValue(card.slice(9)));
    return keyword;
  }
}

/** Every unit of the file, each checked against the file's length. */
export function readUnits(file: InputFile): Unit[] {
  const units: Unit[] = [];
  for (let offset = 0; offset < file.size;) {
    const lead = file.read(offset, Math.min(8, file.size - offset)).toString('latin1');
    // The standard allows other records after the last unit.
    if (offset > 0 && !'XTENSION'.startsWith(lead)) break;
    const unit = new Unit(file, offset);
    file.require(unit.dataOffset, unit.dataBytes());
    units.push(unit);
    offset = unit.dataOffset + wholeBlocks(unit.dataBytes());
  }
  return units;
}
