import type { Shift } from '../../core/data/dataset';
import { finiteRange } from '../../core/numeric/statistics';
import { COLOURS, LINE_COLOURS } from '../theme';
import { HALF_DIGIT, label, line, outline, segment } from './drawing';
import type { Drawing, Point, Shape } from './drawing';
import { linearScale } from './scale';

const SIDE = 150;
const MARGIN = { left: 38, top: 4, bottom: 26 };
const MAX_NUMBERED = 36;
const MAX_GRID_LINES = 40;

/** The stage's positions in their order, over the fine grid. Down is positive, as in the image. */
export function drawScanPlan(shifts: readonly Shift[], factor: number, width: number): Drawing {
  const reach = finiteRange([0, 1 - 1 / factor, ...shifts.flatMap(({ dx, dy }) => [dx, dy])]);
  const [min, max] = [reach.min - 0.5 / factor, reach.max + 0.5 / factor];
  const scale = linearScale({ min, max }, 3);
  const { left } = MARGIN;
  const [top, bottom] = [MARGIN.top, MARGIN.top + SIDE];
  const place = (dx: number, dy: number): Point => [
    left + SIDE * scale.share(dx),
    top + SIDE * scale.share(dy),
  ];

  const first = Math.ceil(min * factor);
  const count = Math.floor(max * factor) - first + 1;
  const steps = Array.from(
    { length: count > MAX_GRID_LINES ? 0 : count },
    (_, i) => (first + i) / factor,
  );
  const grid = steps.flatMap((step) => [
    segment(place(step, min), place(step, max), { colour: COLOURS.grid }),
    segment(place(min, step), place(max, step), { colour: COLOURS.grid }),
  ]);
  const ticks = scale.ticks.flatMap(({ value, text }) => {
    const [x, y] = place(value, value);
    return [
      label(text, [x, bottom + 10], { anchor: 'middle' }),
      label(text, [left - 4, y + HALF_DIGIT], { anchor: 'end' }),
    ];
  });
  const title = { anchor: 'middle', colour: COLOURS.ink } as const;
  const path = shifts.map(({ dx, dy }) => place(dx, dy));
  const shapes = [
    ...grid,
    ...ticks,
    outline({ left, top, width: SIDE, height: SIDE }),
    label('dx (sensor pixels)', [left + SIDE / 2, bottom + 22], title),
    label('dy (sensor pixels)', [left - 28, top + SIDE / 2], { ...title, upright: true }),
    line(path, { colour: COLOURS.faint, weight: 0.7 }),
    ...stopsOf(path),
  ];
  return { width, height: bottom + MARGIN.bottom, shapes };
}

/** A position that is visited again keeps the number of its first visit. */
function stopsOf(path: readonly Point[]): Shape[] {
  const colour = LINE_COLOURS[0];
  if (path.length > MAX_NUMBERED)
    return path.map((at) => ({ kind: 'dot', at, radius: 1.6, colour }));
  const stops = path.map(([x, y], i): Shape[] => [
    { kind: 'dot', at: [x, y], radius: 6.5, colour },
    label(`${i + 1}`, [x, y + HALF_DIGIT], { anchor: 'middle', colour: COLOURS.paper }),
  ]);
  return stops.reverse().flat();
}
