export type Value = number | string | boolean;
export type Values = Readonly<Record<string, Value>>;

interface Described {
  readonly label: string;
  /** One line, shown under the control and in `--help`. */
  readonly help: string;
  readonly unit?: string;
  /** Folded away in the inspector. */
  readonly advanced?: boolean;
  /** Has an option of its own on the command line, besides `--set NAME=VALUE`. */
  readonly flag?: boolean;
}

export interface NumberParameter extends Described {
  readonly kind: 'number';
  readonly default?: number | string;
  /** Words accepted in place of a number, such as `auto`. */
  readonly keywords?: readonly string[];
  readonly min?: number;
  readonly max?: number;
  /** A bound that the value must exceed. */
  readonly above?: number;
  readonly integer?: boolean;
  /** A share from 0 to 1, which the window and reports show as a percentage. */
  readonly percent?: boolean;
  /** The useful range. Other values within the bounds can still be typed. */
  readonly slider?: { readonly min: number; readonly max: number; readonly log?: boolean };
}

export interface ChoiceParameter extends Described {
  readonly kind: 'choice';
  readonly choices: readonly string[];
  readonly default?: string;
}

export interface SwitchParameter extends Described {
  readonly kind: 'switch';
  readonly default: boolean;
}

export interface TextParameter extends Described {
  readonly kind: 'text';
  readonly default?: string;
  readonly examples?: readonly string[];
  /** A form with a special control in the window: a PSF model, or `WIDTHxHEIGHT`. */
  readonly format?: 'psf' | 'size';
}

export type Parameter = NumberParameter | ChoiceParameter | SwitchParameter | TextParameter;
export type Parameters = Readonly<Record<string, Parameter>>;

type Keyword<P> = P extends { keywords: readonly (infer Word)[] } ? Word : never;

interface ValueByKind<P> {
  number: number | Keyword<P>;
  choice: P extends { choices: readonly (infer Choice)[] } ? Choice : never;
  switch: boolean;
  text: string;
}

type Absent<P> = P extends { default: Value } ? never : undefined;

/** The checked values of a set of parameters. One with no default may be undefined. */
export type Settings<P extends Parameters> = {
  readonly [Name in keyof P]: ValueByKind<P[Name]>[P[Name]['kind']] | Absent<P[Name]>;
};
