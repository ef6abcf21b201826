/** Text that is already HTML. Only `markup` makes it, so whatever else reaches a page is escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

type Part = string | number | Markup | readonly Part[] | false | undefined;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function sourceOf(part: Part): string {
  if (part === false || part === undefined) return '';
  if (part instanceof Markup) return part.source;
  if (typeof part === 'number') return `${Number(part.toFixed(2))}`;
  if (typeof part === 'string') return part.replace(/[&<>"']/g, (mark) => ENTITIES[mark]);
  return part.map(sourceOf).join('');
}

/** A template of HTML. Strings put into it are escaped, and numbers are rounded as lengths. */
export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(template.map((source, i) => source + sourceOf(parts[i])).join(''));
}
