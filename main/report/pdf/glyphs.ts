// Asks the fonts for each glyph, since a PDF shows a missing one as an empty box.
import type { Font } from 'fontkit';

const FONT_FILES = {
  regular: 'DejaVuSansCondensed.ttf',
  bold: 'DejaVuSansCondensed-Bold.ttf',
  code: 'DejaVuSansMono.ttf',
};

export type Face = keyof typeof FONT_FILES;

/** The fonts have some of these, but lines are laid out from left to right only. */
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Nko}]/u;
/** Joiners, variation selectors and the like, which have no shape. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/u;
/** Raised and lowered signs and fractions, whose plain forms would mean something else. */
const POSITIONED = /[\p{Lm}\p{No}]/u;
const BEYOND_ASCII = /[^ -~]/gu;

export const fontFileOf = (face: Face): string =>
  require.resolve(`dejavu-fonts-ttf/ttf/${FONT_FILES[face]}`);

export class Glyphs {
  private readonly fonts: Partial<Record<Face, Font>> = {};

  private constructor(private readonly openFont: (file: string) => Font) {}

  static async load(): Promise<Glyphs> {
    const { openSync } = await import('fontkit');
    return new Glyphs(openSync);
  }

  /**
   * Replaces what a face lacks by its compatibility form (Unicode's NFKC), such as ㎛ by μm and 𝜆 by
   * λ. Code stays as it is, because a changed path would name another file.
   */
  substitute(text: string, face: Face): string {
    if (face === 'code') return text;
    return text.replace(BEYOND_ASCII, (character) => {
      if (this.has(character, face) || POSITIONED.test(character)) return character;
      if (INVISIBLE.test(character)) return '';
      const plain = character.normalize('NFKC');
      return this.has(plain, face) ? plain : character;
    });
  }

  /** The characters of a text that would come out wrong. */
  unprintableIn(text: string, face: Face): string[] {
    const isWrong = (character: string): boolean =>
      RIGHT_TO_LEFT.test(character) || !(this.has(character, face) || INVISIBLE.test(character));
    return (text.match(BEYOND_ASCII) ?? []).filter(isWrong);
  }

  private has(text: string, face: Face): boolean {
    const font = (this.fonts[face] ??= this.openFont(fontFileOf(face)));
    return [...text].every((character) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }
}
