import type { Region } from '../../core/data/plane';
import { DASHES, LABEL_SIZE } from '../drawing/drawing';
import type { Drawing, LineShape, Shape, TextShape } from '../drawing/drawing';
import { markup, type Markup } from './markup';

const placement = ({ left, top, width, height }: Region): Markup =>
  markup`x="${left}" y="${top}" width="${width}" height="${height}"`;

function polyline({ points, colour, weight, dashed }: LineShape): Markup {
  const path = points.map(([x, y]) => markup`${x},${y} `);
  const dashes = dashed && markup` stroke-dasharray="${DASHES.join(' ')}"`;
  return markup`<polyline points="${path}" stroke="${colour}" stroke-width="${weight}"${dashes}/>`;
}

function text({ text: words, at: [x, y], anchor, colour, bold, upright }: TextShape): Markup {
  const turn = upright && markup` transform="rotate(-90 ${x} ${y})"`;
  const weight = bold && markup` font-weight="600"`;
  const style = markup`text-anchor="${anchor}" fill="${colour}"${weight}${turn}`;
  return markup`<text x="${x}" y="${y}" ${style}>${words}</text>`;
}

function element(shape: Shape): Markup {
  switch (shape.kind) {
    case 'line':
      return polyline(shape);
    case 'text':
      return text(shape);
    case 'box':
      return markup`<rect ${placement(shape.region)} fill="${shape.colour}"/>`;
    case 'dot': {
      const [x, y] = shape.at;
      return markup`<circle cx="${x}" cy="${y}" r="${shape.radius}" fill="${shape.colour}"/>`;
    }
    case 'image': {
      const address = `data:image/png;base64,${shape.png.toString('base64')}`;
      return markup`<image ${placement(shape.region)} preserveAspectRatio="none" href="${address}"/>`;
    }
  }
}

export const shapesOf = ({ shapes }: Drawing): Markup[] => shapes.map(element);

export function svgOf(drawing: Drawing, description: string): Markup {
  const { width, height } = drawing;
  const frame = markup`viewBox="0 0 ${width} ${height}" font-size="${LABEL_SIZE}"`;
  return markup`<svg role="img" aria-label="${description}" ${frame}>${shapesOf(drawing)}</svg>`;
}
