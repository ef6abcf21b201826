// The cards of an input that an export carries on.
import { product } from '../pixels/samples';
import { keepCards, keywordOf } from './cards';
import { IN_PLACE, type FitsHeader } from '../../core/data/metadata';
import { ANNOTATION_KEYWORD, type Unit } from './header';
import { regridCards, withoutAxesPast, type AxisChange } from './regrid';

/** How the data were stored, what sums them up, and the cards that every export writes anew. */
const STORAGE = new RegExp(
  '^(SIMPLE|XTENSION|BITPIX|NAXIS\\d*|EXTEND|NEXTEND|INHERIT|[PG]COUNT|GROUPS|BLOCKED|EXT(NAME|VER|LEVEL)' +
    '|BSCALE|BZERO|BLANK|CHECKSUM|DATASUM|DATAM(IN|AX)|SATURATE|BUNIT|LONGSTRN' +
    '|TFIELDS|THEAP|T(TYPE|FORM|UNIT|SCAL|ZERO|NULL|DISP|DIM|BCOL|UCD|UTYP|COMM|[DL]M(IN|AX))\\d+' +
    '|Z(IMAGE|SIMPLE|TENSION|EXTEND|BLOCKED|BITPIX|NAXIS\\d*|TILE\\d+|CMPTYPE|NAME\\d+|VAL\\d+|[PG]COUNT' +
    `|QUANTIZ|DITHER0|MASKCMP|HECKSUM|DATASUM|SCALE|ZERO|BLANK)|${ANNOTATION_KEYWORD})$`,
);
const REPEATABLE = ['', 'COMMENT', 'HISTORY', 'HIERARCH'];

export const isTopDown = (unit: Unit, primary: Unit): boolean =>
  (unit.text('ROWORDER') ?? primary.text('ROWORDER')) === 'TOP-DOWN';

/** An extension's cards follow those of the primary header that it does not repeat. */
export function keptHeader(unit: Unit, primary: Unit, axes: readonly number[]): FitsHeader {
  const own = new Set(unit.cards.map(keywordOf));
  const isInherited = (keyword: string): boolean =>
    REPEATABLE.includes(keyword) || !own.has(keyword);
  const inherited =
    unit === primary ? [] : withoutAxesPast(keepCards(primary.cards, isInherited), 0);
  const cards = keepCards([...inherited, ...unit.cards], (keyword) => !STORAGE.test(keyword))
    .filter((card) => card !== '')
    .map((card) => card.replace(/[^ -~]/g, '?'));
  return { cards, axes, topDown: isTopDown(unit, primary), placement: IN_PLACE };
}

/** The header for the first two axes alone. */
export function flattened(header: FitsHeader): FitsHeader {
  return { ...header, cards: withoutAxesPast(header.cards, 2), axes: header.axes.slice(0, 2) };
}

/** The header for some of a cube's planes. Its third axis holds only where they are evenly spaced. */
export function withPlanes(
  header: FitsHeader,
  planeCount: number,
  planes: readonly number[],
): FitsHeader {
  const { axes } = header;
  const depth = product(axes.slice(2));
  if (depth === 1) return header;
  const axis = axes.indexOf(planeCount, 2);
  const step = planes.length > 1 ? planes[1] - planes[0] : 1;
  const isEven = step !== 0 && planes.every((plane, index) => plane === planes[0] + index * step);
  if (depth !== planeCount || axis < 0 || !isEven) return flattened(header);
  return {
    ...header,
    cards: regridCards(header.cards, { [axis + 1]: { offset: planes[0] + 1 - step, step } }),
    axes: axes.map((side, index) => (index === axis ? planes.length : side)),
  };
}

/** The cards for the pixels as they now lie, in an array of `height` rows in the input's row order. */
export function placedCards(
  { cards, axes, topDown, placement }: FitsHeader,
  height: number,
): string[] {
  const { left, top, across, down } = placement;
  const firstRow = topDown ? top : axes[1] - top - height / down;
  // Pixel 1 has its centre half a pixel past the edge of the array.
  const changeOf = (start: number, factor: number): AxisChange => ({
    offset: start + 0.5 - 0.5 / factor,
    step: 1 / factor,
  });
  return regridCards(cards, { 1: changeOf(left, across), 2: changeOf(firstRow, down) });
}
