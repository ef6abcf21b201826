import type { Drawing } from './drawing/drawing';

export interface Fact {
  readonly label: string;
  readonly value: string;
  /** Set in a fixed-width face: a path or a hash. */
  readonly code?: boolean;
  /** It opens a group of facts. */
  readonly leading?: boolean;
}

export interface Column {
  readonly title: string;
  readonly style?: 'number' | 'aside';
}

/** The writers number the figures, in order. */
export interface Illustration {
  readonly drawing: Drawing;
  readonly title: string;
  readonly caption?: string;
}

export interface TableBlock {
  readonly kind: 'table';
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly string[])[];
}

export type Block =
  | { readonly kind: 'heading' | 'paragraph' | 'aside'; readonly text: string }
  | { readonly kind: 'highlights' | 'facts'; readonly facts: readonly Fact[] }
  | { readonly kind: 'warnings'; readonly messages: readonly string[] }
  /** One row, whose drawings together are no wider than the text. */
  | { readonly kind: 'figures'; readonly figures: readonly Illustration[] }
  /** Words that are already quoted for the shell. */
  | { readonly kind: 'command'; readonly words: readonly string[] }
  /** Folded away on a screen, and printed in full. */
  | { readonly kind: 'folded'; readonly title: string; readonly blocks: readonly Block[] }
  /** Left out of a section that has a page of its own, if it would overflow that. */
  | { readonly kind: 'spare'; readonly blocks: readonly Block[] }
  | TableBlock;

export interface Section {
  readonly heading: string;
  readonly ownPage?: boolean;
  readonly blocks: readonly Block[];
}

/** A report as it reads. Every string is plain text, which each writer escapes for its format. */
export interface Report {
  readonly title: string;
  /** The date and the program's version. */
  readonly byline: string;
  readonly notes?: string;
  readonly sections: readonly Section[];
}

/** Returns a function that gives "Figure 1.", then "Figure 2.", and so on. */
export function figureCounter(): () => string {
  let count = 0;
  return () => `Figure ${++count}.`;
}

/** A section's heading, with its number where the report has several. */
export function headingOf({ sections }: Report, index: number): string {
  const { heading } = sections[index];
  return sections.length > 1 ? `${index + 1}. ${heading}` : heading;
}
