/** A strip across the text that is never split between pages. */
export interface Strip {
  readonly height: number;
  /** White space above it, which is dropped at the top of a page. */
  readonly gap?: number;
  readonly keepWithNext?: boolean;
  readonly opensPage?: boolean;
  /** What to set first if this strip opens a page: the head of its table. */
  readonly runningHead?: readonly Strip[];
  /** The left edge of the text is at x = 0. */
  draw(top: number): void;
}

export interface PlacedStrip {
  readonly strip: Strip;
  readonly top: number;
}

/** Strips that together pass this share of a page are let go, or too much of a page stays empty. */
const MAX_KEPT_SHARE = 0.7;

export function spaced([first, ...rest]: readonly Strip[], gap: number): Strip[] {
  return first ? [{ ...first, gap }, ...rest] : [];
}

export function keptWithNext(strips: readonly Strip[]): Strip[] {
  return strips.map((strip) => ({ ...strip, keepWithNext: true }));
}

/** Keeps the first two and the last two strips together, so that no line is left alone. */
export function withoutWidows(strips: readonly Strip[]): Strip[] {
  const isTied = (i: number): boolean =>
    i < strips.length - 1 && (i === 0 || i === strips.length - 2);
  return strips.map((strip, i) => (isTied(i) ? { ...strip, keepWithNext: true } : strip));
}

function heightKept(strips: readonly Strip[], first: number, limit: number): number {
  let height = strips[first].height;
  for (let i = first; strips[i].keepWithNext && i + 1 < strips.length; i++) {
    const longer = height + (strips[i + 1].gap ?? 0) + strips[i + 1].height;
    if (longer > limit) break;
    height = longer;
  }
  return height;
}

/** Deals strips onto pages whose text is `pageHeight` tall. */
export function paginate(strips: readonly Strip[], pageHeight: number): PlacedStrip[][] {
  const pages: PlacedStrip[][] = [[]];
  let top = 0;
  const place = (strip: Strip): void => {
    pages[pages.length - 1].push({ strip, top });
    top += strip.height;
  };
  strips.forEach((strip, i) => {
    const isTied = i > 0 && strips[i - 1].keepWithNext;
    const needed = isTied ? strip.height : heightKept(strips, i, MAX_KEPT_SHARE * pageHeight);
    if (top > 0) top += strip.gap ?? 0;
    if (top > 0 && (strip.opensPage || top + needed > pageHeight)) {
      pages.push([]);
      top = 0;
      strip.runningHead?.forEach(place);
    }
    place(strip);
  });
  return pages;
}
