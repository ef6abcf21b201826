import { decodeText, type InputFile } from '../../files/input-file';

const WINDOW_BYTES = 2 ** 16;
/** Longer than any line of a header. */
const LONGEST_LINE = 2 ** 12;

/** Reads a header that mixes lines of text, single bytes and strings that follow their length. */
export class Cursor {
  private window = { start: 0, text: '' };

  constructor(
    readonly file: InputFile,
    public offset = 0,
  ) {}

  /** The bytes ahead, one character each. */
  peek(length = LONGEST_LINE): string {
    const { file, offset } = this;
    const end = Math.min(offset + length, file.size);
    if (offset < this.window.start || end > this.window.start + this.window.text.length) {
      const bytes = file.read(offset, Math.min(Math.max(length, WINDOW_BYTES), file.size - offset));
      this.window = { start: offset, text: bytes.toString('latin1') };
    }
    return this.window.text.slice(offset - this.window.start, end - this.window.start);
  }

  /** Moves past the first match of a pattern within `reach` bytes, and gives its groups. */
  take(pattern: RegExp, reach?: number): string[] | undefined {
    const found = pattern.exec(this.peek(reach));
    if (found) this.offset += found.index + found[0].length;
    return found?.slice(1);
  }

  /** As `take`, for a part that every file has. */
  expect(pattern: RegExp, part: string, reach?: number): string[] {
    const groups = this.take(pattern, reach);
    if (groups) return groups;
    throw this.file.damaged(`its ${part} cannot be read`);
  }

  numbers(part: string): number[] {
    const [line] = this.expect(/^\s*([-+\d][-+\d.eE ]*)\r?\n/, part);
    return line.trim().split(/ +/).map(Number);
  }

  text(length: number): string {
    const text = decodeText(this.file.read(this.offset, length));
    this.offset += length;
    return text;
  }
}
