import type { Catalogue } from '../../../main/api/routes/workbench';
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

const rounded = (value: number): number => Number(value.toPrecision(2));

/** Splits `motion:15,30` into its name and its words. */
export function splitPsf(text: string): { name: string; words: string[] } {
  const [name, body] = text.split(':').map((part) => part.trim());
  return {
    name: name.toLowerCase(),
    words: body ? body.split(',').map((word) => word.trim()) : [],
  };
}

/** Turns a PSF's text into a form and back. A spectrum's widths start in the unit of its axis. */
export class PsfForm {
  private readonly axisUnit?: string;
  /** The mean spacing of a spectrum's points. */
  private readonly spacing: number;

  constructor(
    private readonly model: PsfModel,
    private readonly words: readonly string[],
    private readonly spectrum?: SpectrumDataset,
  ) {
    const x = spectrum?.x ?? [0, 1];
    this.axisUnit = spectrum?.xAxis.unit;
    this.spacing = Math.abs(x[x.length - 1] - x[0]) / (x.length - 1);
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
      const bare = word.slice(0, word.length - this.suffixOf(argument).trim().length);
      return word ? [[argument.name, Number.isFinite(Number(bare)) ? Number(bare) : word]] : [];
    });
    return Object.fromEntries(given);
  }

  /** Arguments go by position, so those before the last one that is given take their defaults. */
  text(values: Values): string {
    const { name, arguments: all } = this.model;
    const needed = all.map((argument) => !argument.optional || argument.name in values);
    const written = all.slice(0, needed.lastIndexOf(true) + 1);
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

  /** The axis's unit where a width is written in it, and otherwise empty. */
  private suffixOf(argument: PsfArgument): string {
    const { axisUnit } = this;
    const word = this.wordOf(argument);
    if (!axisUnit || argument.quantity !== 'length' || (word && !word.endsWith(axisUnit)))
      return '';
    return /^\d/.test(axisUnit) ? ` ${axisUnit}` : axisUnit;
  }

  private write(argument: PsfArgument, value?: Value): string {
    const suffix = this.suffixOf(argument);
    if (value !== undefined) return typeof value === 'number' ? value + suffix : `${value}`;
    if (argument.default === undefined) return '';
    return suffix ? rounded(argument.default * this.spacing) + suffix : `${argument.default}`;
  }

  private parameterOf(argument: PsfArgument): NumberParameter {
    const { label, slider, quantity, unit = this.axisUnit } = argument;
    const plain = { kind: 'number', label, slider, unit, help: '' } as const;
    if (!this.spectrum || quantity !== 'length') return plain;
    if (!this.suffixOf(argument)) {
      return {
        ...plain,
        unit: 'samples',
        help: this.axisUnit ? `Or type a unit, as in 0.5${this.axisUnit}.` : '',
      };
    }
    const [min, max] = [slider?.min ?? 1, slider?.max ?? 1].map((end) =>
      rounded(end * this.spacing),
    );
    return { ...plain, unit: this.axisUnit, slider: slider && { ...slider, min, max } };
  }
}
