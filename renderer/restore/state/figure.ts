// The present view as a figure: what is in sight, with the levels and colours that it has on the screen.
import {
  cropRaster,
  fileStemOf,
  fullLevels,
  overlapOf,
  wholeRegion,
} from '../../../main/api/display';
import type { Region } from '../../../main/api/types';
import type { ViewFigure } from '../../../main/api/view-figure';
import { bridge, call } from '../../api/client';
import { useStatus } from '../../stores/status';
import type { Layer } from '../../viewer/layer';
import { useLayers } from './layers';
import { useScene } from './scene';
import { useViewer } from './viewer';

export type FigureFormat = 'png' | 'svg';
type Picture = Extract<ViewFigure, { kind: 'pictures' }>['pictures'][number];

/** 300 dots an inch, as journals ask for. */
const PNG_SCALE = 300 / 96;

function onShow<T>(all: readonly T[]): readonly T[] {
  const { layout } = useViewer();
  if (layout === 'before') return all.slice(0, 1);
  return layout === 'after' ? all.slice(-1) : all;
}

/** A region in other units, grown to whole ones. */
function scaled({ left, top, width, height }: Region, across: number, down: number): Region {
  const corner = { left: Math.floor(left * across), top: Math.floor(top * down) };
  return {
    ...corner,
    width: Math.ceil((left + width) * across) - corner.left,
    height: Math.ceil((top + height) * down) - corner.top,
  };
}

function pictureOf({ label, size, tiles, appearance }: Layer, visible: Region): Picture[] {
  const [{ image, rendering }, { after }] = [useLayers(), useScene()];
  const { raster, region, step } = tiles[tiles.length - 1];
  const seen = scaled(visible, size.width / image.width, size.height / image.height);
  const inTile = scaled(
    { ...seen, left: seen.left - region.left, top: seen.top - region.top },
    1 / step,
    1 / step,
  );
  const part = overlapOf(inTile, wholeRegion(raster));
  if (!part) return [];
  const { width, height, channels } = cropRaster(raster, part);
  const { pixelSize, valueUnit } = after?.view.metadata ?? {};
  // Every scale bar counts the pixels of the result, as the viewer's does.
  const span = (step * image.width) / size.width;
  const isFourier = rendering === 'fourier';
  const shading = {
    levels: fullLevels(channels),
    ...appearance,
    valueUnit: isFourier ? undefined : valueUnit,
  };
  const whole = {
    width: Math.max(Math.round(width * span), 1),
    height: Math.max(Math.round((height * step * image.height) / size.height), 1),
  };
  return [
    {
      label,
      raster: { width, height, channels: channels.map((samples) => Float64Array.from(samples)) },
      size: whole,
      pixelSize,
      unscaled: isFourier,
      shading,
    },
  ];
}

function presentView(): ViewFigure {
  const [layers, scene, viewer] = [useLayers(), useScene(), useViewer()];
  const spectrum = scene.after?.view.spectrum;
  if (!spectrum) {
    const visible = viewer.camera?.visibleRegion() ?? wholeRegion(layers.image);
    return {
      kind: 'pictures',
      pictures: onShow(layers.all).flatMap((layer) => pictureOf(layer, visible)),
    };
  }
  const { min = -Infinity, max = Infinity } = viewer.span ?? {};
  const lines = onShow(scene.sides).map((side) => {
    const { x, y } = side.view.spectrum ?? spectrum;
    const isSeen = (_: number, index: number): boolean => x[index] >= min && x[index] <= max;
    const role = side === scene.before ? ('before' as const) : undefined;
    return { label: side.label, x: x.filter(isSeen), y: y.filter(isSeen), role };
  });
  return { kind: 'plot', xAxis: spectrum.xAxis, yAxis: spectrum.yAxis, logY: viewer.log, lines };
}

async function asPng(svg: Blob): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(
    Math.round(PNG_SCALE * image.width),
    Math.round(PNG_SCALE * image.height),
  );
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function exportFigure(name: string, format: FigureFormat): Promise<void> {
  const figure = presentView();
  const filter = { name: format.toUpperCase(), extensions: [format] };
  const output = await bridge.chooseOutput(`${fileStemOf(name)}-figure.${format}`, [filter]);
  if (!output) return;
  const svg = new Blob([await call('figure.draw', figure)], { type: 'image/svg+xml' });
  const file = format === 'svg' ? svg : await asPng(svg);
  await call('figure.write', {
    output: output.token,
    bytes: new Uint8Array(await file.arrayBuffer()),
  });
  await bridge.deliver(output);
  useStatus().say(`Exported ${output.name}`);
}
