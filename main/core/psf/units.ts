const METRES = new Map([
  ['m', 1],
  ['cm', 1e-2],
  ['mm', 1e-3],
  ['um', 1e-6],
  ['nm', 1e-9],
  ['a', 1e-10],
  ['pm', 1e-12],
]);

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^([µμ]m|microns?|micromet(er|re)s?)$/, 'um'],
  [/^nanomet(er|re)s?$/, 'nm'],
  [/^(å|angstroms?)$/, 'a'],
  [/^(1\/cm|\/cm|cm\^?-1|cm⁻¹)$/, 'cm-1'],
  [/^(px|pixels?|samples?)$/, 'px'],
  [/^(°|deg|degrees?)$/, '°'],
];

function canonical(unit: string): string {
  const lower = unit.trim().toLowerCase();
  return SPELLINGS.find(([pattern]) => pattern.test(lower))?.[1] ?? lower;
}

/** How many of `to` make one of `from`, or undefined where they measure different things. */
export function unitRatio(from: string, to: string): number | undefined {
  const [source, target] = [canonical(from), canonical(to)];
  if (source === target) return 1;
  const [sourceMetres, targetMetres] = [METRES.get(source), METRES.get(target)];
  return sourceMetres && targetMetres ? sourceMetres / targetMetres : undefined;
}

export const isSampleUnit = (unit: string): boolean => unit === '' || canonical(unit) === 'px';
