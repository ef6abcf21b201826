// Keeps world coordinates true when the pixels change: FITS 4.0, section 8, and for distortion the
// SIP convention (Shupe and others, ADASS XIV, 2005).
import { hasCard, keepCards, keywordOf, numberIn, withNumber } from './cards';

/** Along one axis, the old pixel number is `offset + step × new`, both counted from 1. */
export interface AxisChange {
  readonly offset: number;
  readonly step: number;
}

/** By the number of the axis, from 1. */
type Changes = Readonly<Partial<Record<number, AxisChange>>>;

const UNCHANGED: AxisChange = { offset: 0, step: 1 };

/** Sections of the detector and plate solutions, which name the old pixels and have no simple change. */
const TIED_TO_PIXELS =
  /^((DATA|BIAS|TRIM|CCD|AMP|DET)SEC|PLT(RA|DEC).+|PPO\d|AMD(RE)?[XY]\d+|CNPIX\d|[XY]PIXELSZ|[XY]BAYROFF|BAYERPAT)$/;
/** Lengths of a pixel that capture programs state, by their axis. */
const PIXEL_SCALES: Readonly<Partial<Record<string, number>>> = {
  ...{ XPIXSZ: 1, PIXSIZE1: 1, PIXSCAL1: 1, SECPIX1: 1, PIXSCALE: 1, SECPIX: 1 },
  ...{ YPIXSZ: 2, PIXSIZE2: 2, PIXSCAL2: 2, SECPIX2: 2 },
};

function changedValue(keyword: string, value: number, changes: Changes): number {
  const along = (axis: string | number): AxisChange => changes[Number(axis)] ?? UNCHANGED;
  const scaled = PIXEL_SCALES[keyword];
  if (scaled) return value * along(scaled).step;
  const [, sip, across, down] = /^([AB])P?_(\d)_(\d)$/.exec(keyword) ?? [];
  if (sip) {
    const growth = along(1).step ** Number(across) * along(2).step ** Number(down);
    return (value * growth) / along(sip === 'A' ? 1 : 2).step;
  }
  // The last letter names an alternative description. Old files write PC1_2 as PC001002.
  const [, name, i, j] =
    /^(PC|CD)(\d{3})(\d{3})$/.exec(keyword) ??
    /^([A-Z]+)(\d+)(?:_(\d+))?[A-Z]?$/.exec(keyword) ??
    [];
  if (name === 'CRPIX' || name === 'LTV') return (value - along(i).offset) / along(i).step;
  if (name === 'CDELT') return value * along(i).step;
  if (name === 'CD') return value * along(j).step;
  if (name === 'PC') return (value * along(j).step) / along(i).step;
  return name === 'LTM' ? value / along(i).step : value;
}

/** The standard's defaults for the cards that must change although the header leaves them out. */
function impliedCards(cards: readonly string[], axis: string): string[] {
  const described = new RegExp(`^(?:CRVAL|CTYPE|CRPIX)${axis}([A-Z]?)$`);
  const versions = new Set(cards.flatMap((card) => described.exec(keywordOf(card))?.[1] ?? []));
  return [...versions].flatMap((version) => {
    const hasMatrix = hasCard(cards, new RegExp(`^CD\\d+_\\d+${version}$`));
    const defaults = {
      [`CRPIX${axis}${version}`]: 0,
      ...(!hasMatrix && { [`CDELT${axis}${version}`]: 1 }),
    };
    return Object.entries(defaults)
      .filter(([keyword]) => !cards.some((card) => keywordOf(card) === keyword))
      .map(([keyword, value]) => withNumber(keyword.padEnd(8), value));
  });
}

export function regridCards(cards: readonly string[], changes: Changes): string[] {
  const changed = Object.entries(changes)
    .filter(([, change]) => change?.offset !== 0 || change.step !== 1)
    .map(([axis]) => axis);
  if (changed.length === 0) return [...cards];
  const isMoved = changed.some((axis) => Number(axis) <= 2);
  const kept = keepCards(cards, (keyword) => !(isMoved && TIED_TO_PIXELS.test(keyword)));
  return [...kept, ...changed.flatMap((axis) => impliedCards(cards, axis))].map((card) => {
    const value = numberIn(card);
    const result = changedValue(keywordOf(card), value, changes);
    return Number.isFinite(result) && result !== value ? withNumber(card, result) : card;
  });
}

const AXIS_KEYWORD =
  /^(?:(?:CTYPE|CUNIT|CRVAL|CRPIX|CDELT|CROTA|CRDER|CSYER|CNAME|LTV)(\d+)|(?:PC|CD|LTM)(\d+)_(\d+)|(?:PC|CD)(\d{3})(\d{3})|P[VS](\d+)_\d+|WAT(\d)_\d+)[A-Z]?$/;

/** Leaves out the coordinates of every axis past the first `count`. */
export function withoutAxesPast(cards: readonly string[], count: number): string[] {
  return keepCards(cards, (keyword) => {
    const axes = AXIS_KEYWORD.exec(keyword)?.slice(1) ?? [];
    return !/^WCS(AXES[A-Z]?|DIM)$/.test(keyword) && !axes.some((axis) => Number(axis) > count);
  });
}
