import type { SpectrumDataset } from '../data/dataset';
import type { JsonObject } from '../framework/operation';
import { FWHM_PER_SIGMA } from '../numeric/bell';
import { formatNumber } from './numbers';
import { withUnit } from './quantities';

/** The full width at half maximum, over the argument that sets a model's width. */
export const FWHM_RATIOS: Readonly<Partial<Record<string, number>>> = {
  sigma: FWHM_PER_SIGMA,
  scale: 2 * Math.LN2,
};

/** The length of one sample. */
export interface Ruler {
  readonly value: number;
  readonly unit?: string;
}

const AXIS_UNITS = 'axis units';
const PIXELS: Ruler = { value: 1, unit: 'px' };

/** By the mean spacing of a spectrum's points. */
export function rulerOf({ x, xAxis }: SpectrumDataset): Ruler {
  return { value: Math.abs(x[x.length - 1] - x[0]) / (x.length - 1), unit: xAxis.unit };
}

function shapeOf(facts: JsonObject, { value, unit }: Ruler): string | undefined {
  const number = (name: string, scale = 1): string => formatNumber(scale * Number(facts[name]), 3);
  const length = (name: string, ratio = FWHM_RATIOS[name] ?? 1): string =>
    withUnit(number(name, ratio * value), unit ?? AXIS_UNITS);
  const across = facts.across === undefined ? '' : ` by ${length('across', FWHM_RATIOS.sigma)}`;
  const lens = `${number('wavelength')} nm at NA ${number('aperture')}`;
  const shapes: Partial<Record<string, string>> = {
    gaussian: `Gaussian, ${length('sigma')}${across} FWHM`,
    exponential: `Exponential, ${length('scale')} FWHM`,
    moffat: `Moffat, ${length('fwhm')} FWHM`,
    motion: `A straight smear of ${length('length')}${facts.angle ? ` at ${number('angle')}°` : ''}`,
    disk: `Defocus, ${length('radius')} in radius`,
    box: `A box, ${length('width')} wide`,
    airy: `Airy pattern, ${number('wavelength')} nm at f/${number('aperture')}`,
    star: `The star at column ${number('x')}, row ${number('y')}`,
    stars: `The mean of ${number('stars')} stars or beads, ${length('fwhm')} FWHM`,
    edge: `The edge at column ${number('x')}, row ${number('y')}`,
    line: `The line at ${withUnit(formatNumber(Number(facts.position), 6), unit)}`,
    blind: `A free shape, ${String(facts.size).replace('x', ' × ')} px`,
    widefield: `Widefield, ${lens}`,
    confocal: `Confocal, ${lens}`,
    file: 'From a file',
  };
  return shapes[String(facts.model)];
}

/** "Gaussian, 1.1 px FWHM, estimated with high certainty", from the facts in a summary's `psf`. */
export function describePsf(facts: JsonObject, ruler = PIXELS): string {
  if (facts.applied === false) return 'None: the data was left as it is';
  const shape = shapeOf(facts, ruler) ?? String(facts.text ?? facts.model);
  return facts.certainty ? `${shape}, estimated with ${facts.certainty} certainty` : shape;
}

/** Whether a text, sound or not, asks for a PSF that is measured or estimated on the data. */
export function comesFromData(
  text: string,
  models: readonly { name: string; measured?: boolean; estimated?: boolean }[],
): boolean {
  const [name, body] = text.split(':').map((part) => part.trim());
  const model = models.find((candidate) => candidate.name === name.toLowerCase());
  return body === 'auto' || Boolean(model?.measured || model?.estimated);
}
