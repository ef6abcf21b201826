// The core's types, as the renderer may know them.
export type * from '../core/data/dataset';
export type * from '../core/data/plane';
export type * from '../core/data/raster';
export type * from '../core/data/read-options';
export type * from '../core/framework/figure';
export type * from '../core/framework/operation';
export type * from '../core/framework/parameter';
export type * from '../core/framework/recipe';
export type * from '../core/data/shape';
export type { StackAxes, StackPlace } from '../core/data/stack';
