import type { MethodInfo, OperationInfo } from '../framework/operation';

const SEPARATOR = ' · ';

/** File systems count bytes, 255 at most, and a letter may take three. */
const LONGEST_STEM = 72;

/** The name itself, or else "Name (2)", "Name (3)" and so on. Case tells no names apart. */
export function unusedName(wanted: string, taken: readonly string[]): string {
  const known = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; known.has(name.toLowerCase()); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** A name without the ending of its file. */
const stemOf = (name: string): string => name.replace(/\.[a-z]\w{1,4}(?=$| \(\d+\)$| and \d)/i, '');

/** Undefined for a name that is not made of a source and a method. */
export function partsOfName(name: string): { source: string; rest: string } | undefined {
  const [source, ...rest] = name.split(SEPARATOR);
  return rest.length > 0 ? { source, rest: rest.join(SEPARATOR) } : undefined;
}

/** "moon · Wiener filter". A result of a result keeps the first part, so that names do not grow. */
export function resultName(data: string, operation: OperationInfo, method: MethodInfo): string {
  const source = stemOf(data.split(SEPARATOR)[0]);
  if (operation.methods.length === 1) return source + SEPARATOR + operation.label;
  const isPlain = method.name === 'auto';
  return source + SEPARATOR + (isPlain ? `${operation.label}, automatic` : method.label);
}

/** Windows takes these for devices, in any case and with any ending. */
const DEVICE_NAME = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i;

/** "aux.tif" becomes "aux_.tif". */
export const avoidDeviceName = (fileName: string): string => fileName.replace(DEVICE_NAME, '$1_');

/** An item's name as any file system takes it. */
export function fileStemOf(name: string): string {
  const words = stemOf(name).match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['item'];
  return avoidDeviceName(words.join('-').slice(0, LONGEST_STEM));
}
