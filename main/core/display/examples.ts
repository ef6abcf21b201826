/** Words that commas join, as a value on the command line is. */
const LIST = String.raw`[\w.:=+-]*[\w-](?:,[\w.:=+-]*[\w-])+`;
/** What comes before an example: an option, or one of the phrases that the messages use. */
const LEAD = String.raw`(?:--[a-z][\w-]*|such as|as in|as to|as|or|must be)\s+`;
/** A PSF or a setting needs no lead: it begins with its own name. */
const NAMED = String.raw`(?<=^|[\s(])(?=[a-z][\w.]*[:=]\w)`;
const EXAMPLE = new RegExp(String.raw`(?:(?<=(?:^|[\s(])${LEAD})|${NAMED})${LIST}(?![\w/\\])`, 'g');

/**
 * Quotes the examples with commas in a help text or a message, for the command line. PowerShell
 * would take them for lists. Double quotes work in every shell.
 */
export function quoteExamples(text: string): string {
  return text.replace(EXAMPLE, '"$&"');
}
