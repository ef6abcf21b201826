// Header cards as text: writing them, and editing those that an input had.
import { CARD_BYTES, parseValue, wholeBlocks } from './header';

/** What fits between a card's quotes beside the `&` that continues it. A doubled quote stays whole. */
const STRING_PIECES = /(?:''|[^']){1,33}/g;
const COMMENTARY_PIECES = /.{1,72}/g;
const KEYWORD_LENGTH = 8;

export type Values = Readonly<Record<string, string | number | boolean | undefined>>;

/** FITS spells everything in ASCII. */
export const toFitsText = (text: string): string =>
  text
    .replace(/[µμ]/g, 'u')
    .replace(/Å/g, 'Angstrom')
    .replace(/[^ -~]/g, '?');

function formatCards(keyword: string, value: string | number | boolean): string[] {
  const lead = `${keyword.padEnd(8)}= `;
  if (typeof value === 'boolean') return [lead + (value ? 'T' : 'F').padStart(20)];
  if (typeof value === 'number') return [lead + `${value}`.toUpperCase().padStart(20)];
  const escaped = toFitsText(value).replaceAll("'", "''");
  const pieces = escaped.match(escaped.includes("'") ? STRING_PIECES : /.{1,67}/g) ?? [''];
  return pieces.map((piece, index) => {
    const text = index < pieces.length - 1 ? `${piece}&` : piece.padEnd(index === 0 ? 8 : 0);
    return `${index === 0 ? lead : 'CONTINUE  '}'${text}'`;
  });
}

export function cardsOf(values: Values): string[] {
  return Object.entries(values).flatMap(([keyword, value]) =>
    value === undefined ? [] : formatCards(keyword, value),
  );
}

export function historyCards(text: string): string[] {
  return (toFitsText(text).match(COMMENTARY_PIECES) ?? []).map((piece) => `HISTORY ${piece}`);
}

export function encodeHeader(cards: readonly string[]): string {
  const text = [...cards, 'END'].map((card) => card.padEnd(CARD_BYTES)).join('');
  return text.padEnd(wholeBlocks(text.length));
}

export const keywordOf = (card: string): string => card.slice(0, KEYWORD_LENGTH).trim();

/** Leaves out the cards whose keyword fails a test, with the `CONTINUE` cards that extend them. */
export function keepCards(
  cards: readonly string[],
  isKept: (keyword: string) => boolean,
): string[] {
  let keeping = true;
  return cards.filter((card) => {
    if (keywordOf(card) !== 'CONTINUE') keeping = isKept(keywordOf(card));
    return keeping;
  });
}

export const hasCard = (cards: readonly string[], pattern: RegExp): boolean =>
  cards.some((card) => pattern.test(keywordOf(card)));

/** NaN where the card has no number. */
export function numberIn(card: string): number {
  const text = card[KEYWORD_LENGTH] === '=' ? parseValue(card.slice(KEYWORD_LENGTH + 1)) : '';
  return Number(text.replace(/d/i, 'e') || NaN);
}

/** The card with another number, and with as much of its comment as still fits. */
export function withNumber(card: string, value: number): string {
  const comment = card.includes('/') ? ` ${card.slice(card.indexOf('/'))}` : '';
  // Coordinates are real numbers, which need a decimal point.
  const digits = `${value}`.toUpperCase().replace(/^(-?\d+)(E|$)/, '$1.0$2');
  return `${card.slice(0, KEYWORD_LENGTH)}= ${digits.padStart(20)}${comment}`.slice(0, CARD_BYTES);
}
