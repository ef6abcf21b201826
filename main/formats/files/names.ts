/** Hidden files, and what systems and editors leave in folders. */
export const CLUTTER = /^(\.|~\$)|^(thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r)$|~$/i;

/** Compares runs of digits by their value, so that f2 comes before f10 in every locale. */
export function compareNaturally(first: string, second: string): number {
  const keyOf = (name: string): string =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(24, '0'));
  const [firstKey, secondKey] = [keyOf(first), keyOf(second)];
  if (firstKey !== secondKey) return firstKey < secondKey ? -1 : 1;
  return first < second ? -1 : Number(first > second);
}
