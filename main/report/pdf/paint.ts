import { DASHES, LABEL_SIZE } from '../drawing/drawing';
import type { Drawing, LineShape, Shape, TextShape } from '../drawing/drawing';
import type { Typesetter } from './typesetter';

const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };

function paintLine(document: PDFKit.PDFDocument, shape: LineShape): void {
  shape.points.forEach(([x, y], i) => (i === 0 ? document.moveTo(x, y) : document.lineTo(x, y)));
  if (shape.dashed) document.dash(DASHES[0], { space: DASHES[1] });
  document.lineWidth(shape.weight).lineJoin('round').stroke(shape.colour);
}

function paintText(type: Typesetter, shape: TextShape): void {
  const style = {
    face: shape.bold ? 'bold' : 'regular',
    size: LABEL_SIZE,
    colour: shape.colour,
  } as const;
  const [x, y] = shape.at;
  if (shape.upright) type.document.rotate(-90, { origin: [x, y] });
  const start = x - ANCHOR_SHARES[shape.anchor] * type.widthOf(shape.text, style);
  type.write(shape.text, start, y, style);
}

export function paintShape(type: Typesetter, shape: Shape): void {
  const { document } = type;
  document.save();
  if (shape.kind === 'line') paintLine(document, shape);
  else if (shape.kind === 'text') paintText(type, shape);
  else if (shape.kind === 'dot') document.circle(...shape.at, shape.radius).fill(shape.colour);
  else {
    const { left, top, width, height } = shape.region;
    if (shape.kind === 'box') document.rect(left, top, width, height).fill(shape.colour);
    else document.image(shape.png, left, top, { width, height });
  }
  document.restore();
}

export function paintDrawing(type: Typesetter, drawing: Drawing, left: number, top: number): void {
  type.document.save().translate(left, top);
  for (const shape of drawing.shapes) paintShape(type, shape);
  type.document.restore();
}
