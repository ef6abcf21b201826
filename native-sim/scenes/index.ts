import { imageOf, type Dataset, type ImageDataset } from '../../main/core/data/dataset';
import { createPlane, type Size } from '../../main/core/data/plane';
import { findNamed, InputError } from '../../main/core/input-error';
import { Canvas } from './canvas';
import { CELL_SLICES, drawCell } from './cell';
import { CHART, drawChart } from './chart';
import { drawLineSpectrum } from './line-spectrum';
import { drawTangram } from './tangram';
import {
  drawBars,
  drawDoubleStar,
  drawSiemensStar,
  drawSlantedSquare,
  drawText,
  SQUARE,
} from './targets';

export interface Scene {
  readonly name: string;
  readonly label: string;
  readonly kind: 'image' | 'spectrum' | 'series';
  /** Used where none is asked for. A spectrum has `width` points. */
  readonly size: Size;
  /** Values run from 0 to 1. */
  draw(size: Size): Dataset;
}

const USUAL_SIZE = { width: 256, height: 256 };
const MAX_PIXELS = 100e6;
const DARK = 0.05;
const BRIGHT = 0.95;

/** A scene whose drawing keeps its shape at any size, on a ground that fills the rest. */
function picture(
  ground: readonly number[],
  paint: (canvas: Canvas) => void,
  drawing: Size = SQUARE,
): Pick<Scene, 'kind' | 'size' | 'draw'> {
  const draw = (size: Size): ImageDataset => {
    const planes = ground.map((level) => ({ ...size, data: createPlane(size).data.fill(level) }));
    paint(new Canvas(planes).fitting(drawing, { left: 0, top: 0, ...size }));
    return imageOf(planes);
  };
  return { kind: 'image', size: USUAL_SIZE, draw };
}

/** One lit pixel at a PSF's origin, so that its blurred image is the PSF itself. */
function drawPoint(size: Size): ImageDataset {
  const plane = createPlane(size);
  plane.data[Math.floor(size.height / 2) * size.width + Math.floor(size.width / 2)] = 1;
  return imageOf([plane]);
}

export const SCENES: readonly Scene[] = [
  {
    name: 'chart',
    label: 'Test chart',
    ...picture([0.22], drawChart, CHART),
    size: { width: 768, height: 512 },
  },
  { name: 'bars', label: 'Bar target', ...picture([DARK], (canvas) => drawBars(canvas, BRIGHT)) },
  {
    name: 'siemens-star',
    label: 'Siemens star',
    ...picture([DARK], (canvas) => drawSiemensStar(canvas, BRIGHT)),
  },
  {
    name: 'slanted-square',
    label: 'Slanted square',
    ...picture([0.8], (canvas) => drawSlantedSquare(canvas, 0.2)),
  },
  { name: 'text', label: 'Text', ...picture([BRIGHT], (canvas) => drawText(canvas, DARK)) },
  { name: 'double-star', label: 'Double star', ...picture([0], drawDoubleStar) },
  {
    name: 'tangram',
    label: 'Tangram',
    ...picture([DARK], (canvas) => drawTangram(canvas, 'grey')),
  },
  {
    name: 'colour-tangram',
    label: 'Tangram in colour',
    ...picture([0.07, 0.08, 0.12], (canvas) => drawTangram(canvas, 'colour')),
  },
  { name: 'point', label: 'Point source', kind: 'image', size: USUAL_SIZE, draw: drawPoint },
  {
    name: 'cell',
    label: 'Cell in three dimensions',
    kind: 'series',
    size: { width: 112, height: 96 },
    draw: drawCell,
  },
  {
    name: 'line-spectrum',
    label: 'Line spectrum',
    kind: 'spectrum',
    size: { width: 1001, height: 1 },
    draw: ({ width }) => drawLineSpectrum(width),
  },
];

function readSize(scene: Scene, text: string): Size {
  const isSpectrum = scene.kind === 'spectrum';
  const [, first, second] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  const width = Number(first);
  const height = Number(second ?? (isSpectrum ? 1 : first));
  const hasShape = isSpectrum ? width >= 2 && height === 1 : width >= 1 && height >= 1;
  const slices = scene.kind === 'series' ? CELL_SLICES : 1;
  if (hasShape && width * height * slices <= MAX_PIXELS) return { width, height };
  const remedy = isSpectrum
    ? 'the number of points, from 2 to 100 million'
    : 'WIDTHxHEIGHT, up to 100 megapixels in all';
  throw new InputError(`The scene ${scene.name} cannot have the size "${text}"; give ${remedy}.`);
}

/** Draws a built-in scene from its description: `NAME`, `NAME:WIDTHxHEIGHT` or `NAME:SIDE`. */
export function drawScene(description: string): Dataset {
  const [name, ...sizes] = description.split(':');
  const scene = findNamed(SCENES, name, 'scene');
  return scene.draw(sizes.length > 0 ? readSize(scene, sizes.join(':')) : scene.size);
}
