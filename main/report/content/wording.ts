/** Such as "2026-03-05 14:07 UTC", which means the same to every reader. */
export function formatMoment(moment: Date | string): string {
  const text = typeof moment === 'string' ? moment : moment.toISOString();
  return `${text.slice(0, 16).replace('T', ' ')} UTC`;
}

/** Joins the texts that are given, with a full stop after each. */
export function sentences(...texts: (string | false | undefined)[]): string {
  return texts.flatMap((text) => (text ? text.replace(/(?<![.!?])$/, '.') : [])).join(' ');
}
