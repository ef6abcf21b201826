/** Turns a name such as `stopReason` or `min-energy` into "Stop reason" or "Min energy". */
export function sentenceCase(name: string): string {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('-', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

/** The time alone for today, and the date too for other days. */
export function formatMoment(iso: string): string {
  const moment = new Date(iso);
  const isToday = moment.toDateString() === new Date().toDateString();
  const dateStyle = isToday ? undefined : 'medium';
  return moment.toLocaleString(undefined, { dateStyle, timeStyle: 'short' });
}
