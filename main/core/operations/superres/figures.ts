import type { Plane } from '../../data/plane';
import { planeWithin } from '../../display/downscale';
import type { Figure } from '../../framework/figure';
import type { FrameUse } from './problem';

const MAX_ROWS = 256;
const DIGITS = 4;
const PICTURE_SIDE = 512;

const rounded = (value?: number): number | null =>
  value === undefined ? null : Number(value.toFixed(DIGITS));

export function shiftFigures(frames: readonly FrameUse[]): Figure[] {
  const placed = frames.flatMap(({ shift }, index) =>
    shift ? [{ ...shift, frame: index + 1 }] : [],
  );
  const numbers = placed.map(({ frame }) => frame);
  const plot: Figure = {
    kind: 'plot',
    id: 'shifts',
    title: 'Shifts',
    caption: 'The sensor’s displacement, rightwards and downwards.',
    xAxis: { label: 'Frame' },
    yAxis: { label: 'Shift', unit: 'sensor px' },
    lines: (['dx', 'dy'] as const).map((axis) => ({
      label: axis,
      x: numbers,
      y: placed.map((shift) => shift[axis]),
    })),
  };
  const table: Figure = {
    kind: 'table',
    id: 'frames',
    title: 'Frames',
    caption: frames.length > MAX_ROWS ? `The first ${MAX_ROWS} of ${frames.length}.` : undefined,
    columns: ['Frame', 'dx', 'dy', 'Weight', 'Misfit'],
    rows: frames
      .slice(0, MAX_ROWS)
      .map(({ shift, weight, misfit }, index) => [
        index + 1,
        rounded(shift?.dx),
        rounded(shift?.dy),
        rounded(weight),
        misfit === undefined ? null : Number(misfit.toPrecision(DIGITS)),
      ]),
  };
  return [plot, table];
}

export function movementFigure(moved: Plane): Figure {
  return {
    kind: 'picture',
    id: 'movement',
    title: 'Movement',
    caption: 'Bright where the frames contradict each other, so that only one of them is shown.',
    plane: planeWithin(moved, PICTURE_SIDE),
    scale: 'linear',
  };
}
