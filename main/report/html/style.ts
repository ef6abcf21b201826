import { COLOURS, GUTTER, TEXT_WIDTH } from '../theme';
import { markup } from './markup';

const { ink, muted, rule, grid, wash, paper, accent, warning, warningWash } = COLOURS;

export const STYLE = markup`
* { box-sizing: border-box; }
html { color-scheme: light; color: ${ink}; background: ${paper}; }
body {
  max-width: 900px; margin: 0 auto; padding: 44px 40px 56px; overflow-wrap: anywhere;
  font: 14px/1.5 system-ui, 'Segoe UI', 'DejaVu Sans Condensed', sans-serif;
}
h1 { margin: 0; font-size: 30px; line-height: 1.2; }
h2 { margin: 40px 0 8px; padding-bottom: 5px; border-bottom: 1px solid ${rule}; font-size: 20px; color: ${accent}; }
h3 { margin: 26px 0 6px; font-size: 15px; }
p { margin: 8px 0; white-space: pre-wrap; }
header { padding-top: 18px; border-top: 5px solid ${accent}; }
.aside, dt { color: ${muted}; }
.leading { color: ${ink}; font-weight: 600; }
.notes { margin-top: 16px; font-size: 15px; }
.notes:empty { display: none; }
.code, pre { font: 12.5px/1.65 ui-monospace, Consolas, 'DejaVu Sans Mono', monospace; }
pre { margin: 8px 0; padding: 10px 14px; background: ${wash}; white-space: pre-wrap; user-select: all; }
nav ul { margin: 20px 0 0; padding: 0; columns: 2; list-style: none; }
nav a { color: ${accent}; text-decoration: none; }
nav a:hover { text-decoration: underline; }
summary { margin-top: 22px; color: ${accent}; cursor: pointer; }
dl, dd { margin: 0; }
.highlights { display: flex; flex-wrap: wrap; gap: 8px; margin: 16px 0; }
.highlights div { flex: auto; padding: 8px 10px; background: ${wash}; }
.highlights dt { font-size: 12px; }
.highlights dd { font-size: 16px; font-weight: 600; }
.facts div { display: grid; grid-template-columns: 26% 1fr; gap: 12px; padding: 3px 0; border-bottom: 1px solid ${grid}; }
.facts dd { white-space: pre-wrap; }
.warnings { margin: 16px 0; padding: 4px 14px; border-left: 4px solid ${warning}; background: ${warningWash}; }
.warnings b { color: ${warning}; }
table { width: 100%; margin: 6px 0; border-collapse: collapse; overflow-wrap: break-word; }
th, td { padding: 3px 14px 3px 0; border-bottom: 1px solid ${grid}; text-align: left; vertical-align: baseline; }
th { border-color: ${ink}; font-size: 13px; }
td.aside { font-size: 13px; overflow-wrap: anywhere; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.figures { display: flex; gap: ${(100 * GUTTER) / TEXT_WIDTH}%; margin: 22px 0; }
figure { margin: 0; }
svg { display: block; width: 100%; overflow: visible; }
polyline { fill: none; stroke-linejoin: round; }
figcaption { margin-top: 6px; font-size: 13px; color: ${muted}; }
figcaption b { color: ${ink}; font-weight: 600; }
@media print {
  body { max-width: none; padding: 0; print-color-adjust: exact; }
  .page { break-before: page; }
  details::details-content { content-visibility: visible; }
  h2, h3 { break-after: avoid; }
  .figures, .highlights, .facts div, tr, pre { break-inside: avoid; }
}
`;
