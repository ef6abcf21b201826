// The labels and units of a spectrum's axes, as headings and preambles state them.
import type { Axis } from '../../core/data/dataset';
import { axisTitle } from '../../core/display/numbers';

const LONGEST_HEADING = 200;
const AXIS_UNITS = String.raw`nm|[uµμ]m|Å|k?eV|[kMGT]?Hz|cm\^?-1|cm⁻¹|cm-¹|1\/cm|нм|мкм|см-1`;
const BRACKETED = /^(.*?)\s*(?:\[([^[\]]+)\]|\(((?:[^()]|\([^()]*\))+)\))$/;
const APPENDED = new RegExp(
  String.raw`^(.+?)(?:[_,/]\s*|\s(?:in\s)?)(${AXIS_UNITS}|mm|m?s|a\.u\.|%)\.?$`,
);
const AXIS_NAME = /^(wave ?(length|number)|raman ?shift)/i;
const BARE_UNIT = new RegExp(`^(${AXIS_UNITS})$`);
const WAVENUMBER_UNIT = /^(cm\^?-1|cm⁻¹|cm-¹|1\/cm|см-1)$/;

export const WAVELENGTH: Axis = { label: 'Wavelength', unit: 'nm' };
export const RAMAN_SHIFT: Axis = { label: 'Raman shift', unit: '1/cm' };
export const WAVENUMBER: Axis = { label: 'Wavenumber', unit: '1/cm' };

/** The quantity that a spectrometer measures in a unit. */
function quantityOf(unit: string): string | undefined {
  if (/^(nm|[uµμ]m|Å|нм|мкм)$/.test(unit)) return WAVELENGTH.label;
  if (WAVENUMBER_UNIT.test(unit)) return WAVENUMBER.label;
  if (unit.endsWith('eV')) return 'Energy';
  return unit.endsWith('Hz') ? 'Frequency' : undefined;
}

/** Splits a heading such as `Wavelength (nm)`, `Wave [nm]`, `wavelength_nm` or just `nm`. */
export function axisOf(heading: string | undefined, fallback: string): Axis {
  const name = heading?.slice(0, LONGEST_HEADING) ?? '';
  // As WITec heads a Raman shift.
  if (/^rel\. ?(1\/cm|cm-1)$/.test(name)) return RAMAN_SHIFT;
  if (BARE_UNIT.test(name)) return { label: quantityOf(name) ?? fallback, unit: name };
  const [, label, unit, otherUnit] = BRACKETED.exec(name) ?? APPENDED.exec(name) ?? [];
  const found = unit ?? otherUnit;
  // These two are never given in another unit.
  if (!found && /^(raman ?shift|wavenumbers?)$/i.test(name)) return { ...WAVENUMBER, label: name };
  if (!found) return { label: name || fallback };
  return { label: label || (quantityOf(found) ?? fallback), unit: found };
}

export const namesAxis = (heading: string): boolean => AXIS_NAME.test(heading);

/** Lines by which instruments state an axis apart from its column, and the heading that each implies. */
const STATEMENTS: Readonly<Record<'x' | 'y', readonly (readonly [RegExp, string])[]>> = {
  x: [
    // Horiba LabSpec, whose `Range` line has the unit of the axis.
    [new RegExp(String.raw`^Range \((${AXIS_UNITS})\)`), '$1'],
    [new RegExp(String.raw`^Units?\s*[:=]\s*(${AXIS_UNITS})$`, 'i'), '$1'],
    [
      new RegExp(String.raw`^((?:Wave|Raman|Energy)[a-z ]* [[(]?(?:${AXIS_UNITS})[\])]?)$`, 'i'),
      '$1',
    ],
    // Ocean Optics, whose programs write nanometres unless they name another mode.
    [/^XAxis mode: Raman/i, axisTitle(RAMAN_SHIFT)],
    [/^XAxis mode: Wavenumbers/i, axisTitle(WAVENUMBER)],
    [/^XAxis mode: Pixels/i, 'Pixel'],
    [/^XAxis mode: Wavelengths|^(SpectraSuite|Jaz|OOIBase32).* Data File|De SpectraSuite$/i, 'nm'],
    // LI-COR's limits, and StellarNet's cursor.
    [/^LIMS:.*\dNM|Wave:[\d.]+nm/, 'nm'],
  ],
  y: [
    [/^Data Type:\s+(Counts.*)/, '$1'],
    [/^Mode\/Unit-->,(.+)/, '$1'],
  ],
};

const UNIT_WORDS: Readonly<Record<string, string>> = {
  nm_air: 'nm',
  nm_vac: 'nm',
  nanometers: 'nm',
  micrometers: 'µm',
};

/** What the lines around a table say of one axis, as in `X units: nm` or `YLABEL=Counts`. */
export function statedAxis(lines: readonly string[], axis: 'x' | 'y'): Partial<Axis> {
  const bare = lines.map((line) =>
    line.slice(0, LONGEST_HEADING).replace(/^[#%"\s]+|["\s]+$/g, ''),
  );
  const valueOf = (name: string): string | undefined => {
    const pattern = new RegExp(
      String.raw`^(?:${name})\s*[:=,;\t]\s*([^\d\s,;][^,;\t]*|1\/cm)`,
      'i',
    );
    return bare.map((line) => pattern.exec(line)?.[1].trim()).find(Boolean);
  };
  const prefix = String.raw`${axis}[ _-]?(?:axis[ _-]?)?`;
  const place = axis === 'x' ? 1 : 0;
  const word = valueOf(String.raw`${prefix}units?|AxisUnit\[${place}\]`);
  const unit = word && (UNIT_WORDS[word.toLowerCase()] ?? word);
  const label = valueOf(`${prefix}(?:label|name|title)|${axis}[ _-]?axis`);
  if (label) return { ...axisOf(label, axis), ...(unit && { unit }) };
  if (unit) return BARE_UNIT.test(unit) ? axisOf(unit, axis) : { unit };
  for (const [pattern, heading] of STATEMENTS[axis]) {
    const found = bare.map((line) => pattern.exec(line)).find(Boolean);
    if (found) return axisOf(heading.replace('$1', found[1]), axis);
  }
  return {};
}
