import { COLOURS } from '../theme';
import { fontFileOf, type Face, type Glyphs } from './glyphs';

export interface TextStyle {
  readonly face: Face;
  /** In points. */
  readonly size: number;
  readonly colour: string;
}

export const STYLES = {
  title: { face: 'bold', size: 20, colour: COLOURS.ink },
  section: { face: 'bold', size: 13, colour: COLOURS.accent },
  heading: { face: 'bold', size: 9.5, colour: COLOURS.ink },
  highlight: { face: 'bold', size: 11.5, colour: COLOURS.ink },
  paragraph: { face: 'regular', size: 9.5, colour: COLOURS.ink },
  cell: { face: 'regular', size: 8.5, colour: COLOURS.ink },
  columnTitle: { face: 'bold', size: 8, colour: COLOURS.ink },
  aside: { face: 'regular', size: 8.5, colour: COLOURS.muted },
  caption: { face: 'regular', size: 8, colour: COLOURS.muted },
  code: { face: 'code', size: 7.5, colour: COLOURS.ink },
} as const satisfies Record<string, TextStyle>;

export const lineHeightOf = ({ size }: TextStyle): number => 1.4 * size;

/** From the top of a line down to its baseline. */
export const ascentOf = ({ size }: TextStyle): number => 1.05 * size;

/** Measures, breaks and sets lines of text. It never moves to another page by itself. */
export class Typesetter {
  /** The letters set so far that the fonts lack, or that need a layout from right to left. */
  readonly unprintable = new Set<string>();

  constructor(
    readonly document: PDFKit.PDFDocument,
    private readonly glyphs: Glyphs,
  ) {}

  widthOf(text: string, style: TextStyle): number {
    return this.choose(style).widthOfString(this.glyphs.substitute(text, style.face));
  }

  write(text: string, x: number, baseline: number, style: TextStyle): void {
    const printed = this.glyphs.substitute(text, style.face);
    for (const letter of this.glyphs.unprintableIn(printed, style.face))
      this.unprintable.add(letter);
    const options = { lineBreak: false, baseline: 'alphabetic' } as const;
    this.choose(style).fillColor(style.colour).text(printed, x, baseline, options);
  }

  /** Breaks at spaces where it can, else after a path's separators, else anywhere. */
  wrap(text: string, width: number, style: TextStyle): string[] {
    const fits = (piece: string): boolean => this.widthOf(piece.trimEnd(), style) <= width;
    const split = (piece: string, boundary: RegExp): string[] =>
      fits(piece) ? [piece] : piece.split(boundary);
    return text.split(/\r\n|[\r\n]/).flatMap((paragraph) => {
      const pieces = split(paragraph.replace(/\p{Cc}/gu, ' '), /(?<= )/)
        .flatMap((word) => split(word, /(?<=[/\\])/))
        .flatMap((part) => split(part, /(?=\P{M})/u));
      const lines = [''];
      let used = 0;
      for (const piece of pieces) {
        if (used > 0 && used + this.widthOf(piece.trimEnd(), style) > width) {
          lines.push('');
          used = 0;
        }
        lines[lines.length - 1] += piece;
        used += this.widthOf(piece, style);
      }
      return lines.map((line) => line.trimEnd());
    });
  }

  private choose({ face, size }: TextStyle): PDFKit.PDFDocument {
    return this.document.font(fontFileOf(face)).fontSize(size);
  }
}
