import type { Region, Size } from '../../core/data/plane';
import { COLOURS } from '../theme';

export type Point = readonly [x: number, y: number];

export interface LineShape {
  readonly kind: 'line';
  readonly points: readonly Point[];
  readonly colour: string;
  readonly weight: number;
  readonly dashed?: boolean;
}

export interface TextShape {
  readonly kind: 'text';
  readonly text: string;
  /** On the baseline. */
  readonly at: Point;
  readonly anchor: 'start' | 'middle' | 'end';
  readonly colour: string;
  readonly bold?: boolean;
  /** Turned to read from the bottom up. */
  readonly upright?: boolean;
}

export type Shape =
  | LineShape
  | TextShape
  | { readonly kind: 'box'; readonly region: Region; readonly colour: string }
  | { readonly kind: 'dot'; readonly at: Point; readonly radius: number; readonly colour: string }
  | { readonly kind: 'image'; readonly region: Region; readonly png: Buffer };

/** A figure laid out once, in points with y downwards, for every writer to draw alike. */
export interface Drawing extends Size {
  readonly shapes: readonly Shape[];
  /** Where the shapes leave room on the right. */
  readonly usedWidth?: number;
}

/** The size of all text in drawings, and the weight of rules. */
export const LABEL_SIZE = 7.5;
const HAIRLINE = 0.5;
export const DASHES = [3, 2];

/** From the middle of a line of digits down to its baseline. */
export const HALF_DIGIT = 0.36 * LABEL_SIZE;

const CHARACTER_WIDTH = 0.57 * LABEL_SIZE;

/** A generous estimate, because the face that shows an HTML report is the reader's. */
export function labelWidth(text: string): number {
  return text.length * CHARACTER_WIDTH;
}

/** Cuts the middle out of a text that is wider than `width`. */
export function shorten(text: string, width: number): string {
  const characters = [...text];
  const room = Math.floor(width / CHARACTER_WIDTH);
  if (characters.length <= room) return text;
  const kept = Math.max(Math.floor((room - 1) / 2), 1);
  return [...characters.slice(0, kept), '…', ...characters.slice(-kept)].join('');
}

export function label(text: string, at: Point, style: Partial<TextShape> = {}): TextShape {
  return { kind: 'text', text, at, anchor: 'start', colour: COLOURS.muted, ...style };
}

export function line(points: readonly Point[], style: Partial<LineShape> = {}): LineShape {
  return { kind: 'line', points, colour: COLOURS.rule, weight: HAIRLINE, ...style };
}

export function segment(from: Point, to: Point, style: Partial<LineShape>): LineShape {
  return line([from, to], style);
}

export function outline(region: Region, style: Partial<LineShape> = {}): LineShape {
  const { left, top } = region;
  const [right, bottom] = [left + region.width, top + region.height];
  const corners: Point[] = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  return line([...corners, corners[0]], style);
}
