import { refusePsf, type PsfSubject } from './kernel';
import { PSF_MODELS, type PsfArgument, type PsfModel } from './models';
import { isSampleUnit, unitRatio } from './units';

interface Quantity {
  readonly value: number;
  /** Empty for a bare number. */
  readonly unit: string;
}

/** What gives a unit its meaning. */
type Ruled = Pick<PsfSubject, 'sampling' | 'pixelSize' | 'warn'>;

export interface PsfText {
  readonly text: string;
  readonly model: PsfModel;
  readonly quantities: readonly Quantity[] | 'auto';
}

/** An empty argument of a model with depth, which the stack's file supplies. */
const LEFT_OUT: Quantity = { value: NaN, unit: '' };
const QUANTITY = /^(?:f\/)?([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d\s.].*|1\/.+)?$/i;

/** A number with or without a unit, such as `0.3nm`. */
export function parseQuantity(text: string): Quantity | undefined {
  const match = QUANTITY.exec(text.trim());
  return match ? { value: Number(match[1]), unit: match[2] ?? '' } : undefined;
}

function usageOf({ name, arguments: declared, auto }: PsfModel): string {
  if (declared.length === 0) return name;
  const words = declared.map((argument, index) => {
    const word = (index > 0 ? ',' : '') + argument.name.toUpperCase();
    return argument.optional ? `[${word}]` : word;
  });
  return `${name}:${words.join('')}${auto ? ` or ${name}:auto` : ''}`;
}

/** Reads `NAME:ARGUMENT,ARGUMENT`, without yet giving the units a meaning. */
export function parsePsfText(text: string): PsfText {
  const [name, ...rest] = text.split(':').map((part) => part.trim());
  const model = PSF_MODELS.find((candidate) => candidate.name === name.toLowerCase());
  if (!model) {
    const names = PSF_MODELS.map((candidate) => candidate.name).join(', ');
    return refusePsf(`The PSF "${text}" is no file or model; the models are ${names}.`);
  }
  const body = rest.join(':');
  if (body === 'auto' && model.auto) return { text, model, quantities: 'auto' };
  const misread = (): never => refusePsf(`The PSF "${text}" must be written ${usageOf(model)}.`);
  const words = rest.length > 0 ? body.split(',') : [];
  const isLeftToFile = (word: string): boolean => model.hasDepth === true && word.trim() === '';
  const quantities = words.map((word) =>
    isLeftToFile(word) ? LEFT_OUT : (parseQuantity(word) ?? misread()),
  );
  const required = model.arguments.filter((argument) => !argument.optional).length;
  if (quantities.length < required || quantities.length > model.arguments.length) misread();
  return { text, model, quantities };
}

/** Whether the PSF has a constant width along a spectrum's axis, and not in its samples. */
export function isAlongAxis({ model, quantities }: PsfText): boolean {
  if (quantities === 'auto' || model.measured || model.estimated) return true;
  return quantities.some(({ unit }) => !isSampleUnit(unit));
}

function inAxisUnits({ value, unit }: Quantity, { sampling, warn }: Ruled): number {
  if (!sampling?.unit) {
    warn(`The spectrum's axis has no unit, so it was taken to be in ${unit}.`);
    return value;
  }
  const ratio = unitRatio(unit, sampling.unit);
  if (ratio) return value * ratio;
  return refusePsf(`The PSF is in ${unit}, but the axis is in ${sampling.unit}; use that unit.`);
}

function inSamples(quantity: Quantity, subject: Ruled): number {
  const { value, unit } = quantity;
  const { sampling, pixelSize } = subject;
  if (isSampleUnit(unit)) return value;
  if (sampling) return inAxisUnits(quantity, subject) / Math.abs(sampling.step);
  const ratio = pixelSize && unitRatio(unit, pixelSize.unit);
  if (ratio) return (value * ratio) / pixelSize.value;
  return refusePsf(`The PSF is in ${unit}, but the image has no such pixel size; give it in px.`);
}

function convert(argument: PsfArgument, given: Quantity, subject: Ruled): number | undefined {
  const { value, unit } = given;
  if (unit === '') return value;
  if (argument.quantity === 'length') return inSamples(given, subject);
  if (argument.quantity === 'position' && subject.sampling) return inAxisUnits(given, subject);
  if (argument.quantity === 'aperture') return /^na$/i.test(unit) ? 1 / (2 * value) : undefined;
  const ratio = unitRatio(unit, argument.unit ?? '');
  return ratio && value * ratio;
}

/** The arguments by name, with lengths in samples and the rest in their declared units. */
export function argumentsOf(
  { text, model }: PsfText,
  quantities: readonly Quantity[],
  subject: Ruled,
): Record<string, number> {
  const entries = quantities.flatMap((quantity, index) => {
    if (quantity === LEFT_OUT) return [];
    const argument = model.arguments[index];
    const refuse = (fault: string): never =>
      refusePsf(`In the PSF "${text}", ${argument.name} ${fault}.`);
    const isLevel = argument.quantity === 'angle' && quantity.value % 180 === 0;
    if (argument.imagesOnly && subject.sampling && !isLevel) {
      refuse('has no meaning for a spectrum; leave it out');
    }
    const value = convert(argument, quantity, subject) ?? refuse(`cannot be in ${quantity.unit}`);
    const isSigned = argument.signed || ['angle', 'position'].includes(argument.quantity);
    if (!Number.isFinite(value)) refuse('must be finite');
    if (!isSigned && value <= 0) refuse('must be above 0');
    return [[argument.name, value]];
  });
  return Object.fromEntries(entries);
}
