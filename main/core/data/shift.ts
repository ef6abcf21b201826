import type { Shift } from './dataset';

export const plus = (a: Shift, b: Shift): Shift => ({ dx: a.dx + b.dx, dy: a.dy + b.dy });
export const minus = (a: Shift, b: Shift): Shift => ({ dx: a.dx - b.dx, dy: a.dy - b.dy });
export const shiftDistance = (a: Shift, b: Shift): number => Math.hypot(a.dx - b.dx, a.dy - b.dy);
