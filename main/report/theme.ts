/** Lengths are in points. The text is as wide as an A4 page less its margins. */
export const TEXT_WIDTH = 495;
export const GUTTER = 15;

export const COLOURS = {
  ink: '#1b2430',
  muted: '#566171',
  faint: '#98a2b0',
  rule: '#c5ccd6',
  grid: '#e6eaef',
  wash: '#f3f5f8',
  paper: '#ffffff',
  accent: '#0b5c9c',
  warning: '#8a4b00',
  warningWash: '#fff5e2',
} as const;

/** For the lines of a plot, in order. They stay distinct under the common colour blindnesses. */
export const LINE_COLOURS = [
  '#0b6bb5',
  '#d55e00',
  '#00916a',
  '#b8609a',
  '#c99400',
  '#4fa8dc',
  '#5b4bb0',
];

/** The width of each of `count` figures that share a row. */
export function shareOfRow(count: number): number {
  return (TEXT_WIDTH - (count - 1) * GUTTER) / count;
}
