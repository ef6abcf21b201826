import { FWHM_RATIOS, rulerOf } from '../../../main/api/display';
import type { Catalogue, Draft } from '../../../main/api/routes/workbench';
import type {
  NumberParameter,
  Parameters,
  SpectrumDataset,
  Value,
  Values,
} from '../../../main/api/types';

export type PsfModel = Catalogue['psfModels'][number];
type PsfArgument = PsfModel['arguments'][number];

/** With more arguments than this, the optional ones are folded away. */
const MAX_UNFOLDED = 2;

/** Enough that a width which was typed reads back as it was. */
const DIGITS = { stored: 7, shown: 5 };

const rounded = (value: number): number => Number(value.toPrecision(2));

function splitUnit(word: string): [number: number, unit: string] {
  const [, number, unit = ''] = /^([\d.]+(?:e[+-]?\d+)?)\s*(.*)$/i.exec(word) ?? [];
  return [Number(number), unit];
}

/** A unit such as `1/cm` must be kept apart from the digits. */
const joinUnit = (number: number, unit = ''): string =>
  `${number}${/^\d/.test(unit) ? ' ' : ''}${unit}`;

/** Splits `motion:15,30` into its name and its words. */
export function splitPsf(text: string): { name: string; words: string[] } {
  const [name, body] = text.split(':').map((part) => part.trim());
  return {
    name: name.toLowerCase(),
    words: body ? body.split(',').map((word) => word.trim()) : [],
  };
}

/** What a click in a picture marks: the model that awaits its mark, or else the one in use. */
export function markedThing({
  awaitedPsf,
  current,
}: {
  awaitedPsf?: string;
  current?: Draft;
}): 'edge' | 'star' {
  return (awaitedPsf ?? splitPsf(String(current?.parameters.psf)).name) === 'edge'
    ? 'edge'
    : 'star';
}

/** Turns a PSF's text into a form and back. A spectrum's widths are full widths at half maximum, in the unit of its axis. */
export class PsfForm {
  private readonly axisUnit?: string;
  /** The mean spacing of a spectrum's points. */
  private readonly spacing: number;

  constructor(
    private readonly model: PsfModel,
    private readonly words: readonly string[],
    private readonly spectrum?: SpectrumDataset,
  ) {
    this.axisUnit = spectrum?.xAxis.unit;
    this.spacing = spectrum ? rulerOf(spectrum).value : 1;
  }

  parameters(): Parameters {
    const shown = this.model.arguments.filter(({ imagesOnly }) => !this.spectrum || !imagesOnly);
    const isCrowded = shown.length > MAX_UNFOLDED;
    const entries = shown.map((one) => [
      one.name,
      { ...this.parameterOf(one), advanced: one.optional && isCrowded },
    ]);
    return Object.fromEntries(entries);
  }

  /** A word with a unit other than its field's, such as `0.75NA`, stays text. */
  values(): Values {
    const given = this.model.arguments.flatMap((argument) => {
      const word = this.wordOf(argument);
      return word ? [[argument.name, this.read(argument, word)]] : [];
    });
    return Object.fromEntries(given);
  }

  /** Arguments go by position, so those before the last one that is given take their defaults. */
  text(values: Values): string {
    const { name, arguments: all } = this.model;
    const needed = all.map((argument) => !argument.optional || argument.name in values);
    const written = all.slice(0, needed.lastIndexOf(true) + 1);
    if (written.length === 0) return name;
    return `${name}:${written.map((argument) => this.write(argument, values[argument.name])).join(',')}`;
  }

  /** An optional size that the data would have to supply is given too, so that the text is valid. */
  startingText(): string {
    const physical = this.model.arguments.filter(({ quantity }) => quantity === 'physical');
    return this.text(Object.fromEntries(physical.map((one) => [one.name, one.default ?? ''])));
  }

  private wordOf(argument: PsfArgument): string {
    return this.words[this.model.arguments.indexOf(argument)] ?? '';
  }

  private isWidth({ quantity }: PsfArgument): boolean {
    return this.spectrum !== undefined && quantity === 'length';
  }

  /** What the field shows, over what the text holds. */
  private ratioOf(argument: PsfArgument): number {
    return (this.isWidth(argument) && FWHM_RATIOS[argument.name]) || 1;
  }

  /** A width with no unit is in samples. */
  private read(argument: PsfArgument, word: string): Value {
    const [number, unit] = splitUnit(word);
    if (!this.isWidth(argument) || Number.isNaN(number))
      return Number.isFinite(Number(word)) ? Number(word) : word;
    const spacing = unit ? 1 : this.spacing;
    const shown = Number((number * spacing * this.ratioOf(argument)).toPrecision(DIGITS.shown));
    return !unit || unit === this.axisUnit ? shown : joinUnit(shown, unit);
  }

  private write(argument: PsfArgument, given?: Value): string {
    if (!this.isWidth(argument)) return `${given ?? argument.default ?? ''}`;
    const value = given ?? (argument.default && this.onAxis(argument, argument.default)) ?? '';
    const [number, unit] = splitUnit(`${value}`);
    if (Number.isNaN(number)) return `${value}`;
    const written = unit || this.axisUnit;
    // An axis with no unit cannot be named in the text, which then counts samples.
    const width = number / this.ratioOf(argument) / (written ? 1 : this.spacing);
    return joinUnit(Number(width.toPrecision(DIGITS.stored)), written);
  }

  /** A round width for the field, near one of so many samples. */
  private onAxis(argument: PsfArgument, samples: number): number {
    return rounded(samples * this.ratioOf(argument) * this.spacing);
  }

  private parameterOf(argument: PsfArgument): NumberParameter {
    const { name, label, slider, unit = this.axisUnit } = argument;
    const plain = { kind: 'number', label, slider, unit, help: '' } as const;
    if (!this.isWidth(argument)) return plain;
    return {
      ...plain,
      label: name in FWHM_RATIOS || name === 'fwhm' ? 'FWHM' : label,
      unit: this.axisUnit ?? 'axis units',
      slider: slider && {
        ...slider,
        min: this.onAxis(argument, slider.min),
        max: this.onAxis(argument, slider.max),
      },
    };
  }
}
