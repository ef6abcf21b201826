import { figureCounter, headingOf } from '../model';
import type { Block, Fact, Illustration, Report, TableBlock } from '../model';
import { TEXT_WIDTH } from '../theme';
import { markup, type Markup } from './markup';
import { STYLE } from './style';
import { svgOf } from './svg';

/** The page can run nothing and fetch nothing, wherever it is opened. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const classOf = (name: string | false | undefined): Markup =>
  name ? markup` class="${name}"` : markup``;

function fact({ label, value, code, leading }: Fact): Markup {
  return markup`<div><dt${classOf(leading && 'leading')}>${label}</dt><dd${classOf(code && 'code')}>${value}</dd></div>`;
}

function table({ columns, rows }: TableBlock): Markup {
  const head = columns.map(
    ({ title, style }) => markup`<th${classOf(style === 'number' && style)}>${title}</th>`,
  );
  const body = rows.map((row) => {
    const cells = columns.map(({ style }, i) => markup`<td${classOf(style)}>${row[i]}</td>`);
    return markup`<tr>${cells}</tr>\n`;
  });
  return markup`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`;
}

function figure({ drawing, title, caption }: Illustration, number: string): Markup {
  const share = (100 * drawing.width) / TEXT_WIDTH;
  const words = markup`<figcaption><b>${number} ${title}.</b> ${caption}</figcaption>`;
  return markup`<figure style="width:${share}%">${svgOf(drawing, title)}${words}</figure>`;
}

function block(content: Block, nextFigure: () => string): Markup {
  switch (content.kind) {
    case 'heading':
      return markup`<h3>${content.text}</h3>`;
    case 'paragraph':
    case 'aside':
      return markup`<p${classOf(content.kind === 'aside' && 'aside')}>${content.text}</p>`;
    case 'highlights':
    case 'facts':
      return markup`<dl class="${content.kind}">${content.facts.map(fact)}</dl>`;
    case 'warnings': {
      const messages = content.messages.map((text) => markup`<p><b>Warning.</b> ${text}</p>`);
      return markup`<div class="warnings">${messages}</div>`;
    }
    case 'figures': {
      const figures = content.figures.map((each) => figure(each, nextFigure()));
      return markup`<div class="figures">${figures}</div>`;
    }
    case 'command':
      return markup`<pre>${content.words.join(' ')}</pre>`;
    case 'folded':
      return markup`<details><summary>${content.title}</summary>${content.blocks.map((inner) => block(inner, nextFigure))}</details>`;
    case 'spare':
      return markup`${content.blocks.map((inner) => block(inner, nextFigure))}`;
    case 'table':
      return table(content);
  }
}

const anchorOf = (index: number): string => `section-${index + 1}`;

function contents(report: Report): Markup | false {
  const links = report.sections.map(
    (_, i) => markup`<li><a href="#${anchorOf(i)}">${headingOf(report, i)}</a></li>\n`,
  );
  return links.length > 1 && markup`<nav aria-label="Contents"><ul>\n${links}</ul></nav>\n`;
}

/** One self-contained page, with no scripts. */
export function writeHtml(report: Report): string {
  const nextFigure = figureCounter();
  const sections = report.sections.map(({ blocks, ownPage }, i) => {
    const body = blocks.map((each) => markup`${block(each, nextFigure)}\n`);
    const look = classOf(ownPage && i > 0 && 'page');
    return markup`<section id="${anchorOf(i)}"${look}>\n<h2>${headingOf(report, i)}</h2>\n${body}</section>\n`;
  });
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report.title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<header>
<h1>${report.title}</h1>
<p class="aside">${report.byline}</p>
<p class="notes">${report.notes}</p>
</header>
${contents(report)}${sections}</main>
</body>
</html>
`.source;
}
