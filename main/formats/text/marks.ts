// The comment that heads an exported CSV whose shape alone would be read as something else.

export const MARKS = {
  image: '# kind: image',
  ownAxes: '# kind: spectra each with its own axis',
  spectra: '# kind: spectra',
} as const;

export type Mark = keyof typeof MARKS;

export const markOf = (text: string): Mark | undefined =>
  (Object.keys(MARKS) as Mark[]).find((mark) => text.startsWith(MARKS[mark]));
