// The core's types, as the renderer may know them.
export type * from '../core/data/dataset';
export type * from '../core/data/plane';
export type * from '../core/data/raster';
export type * from '../core/data/read-options';
export type * from '../core/operation/figure';
export type * from '../core/operation/operation';
export type * from '../core/operation/parameter';
export type * from '../core/operation/recipe';
export type * from '../core/data/shape';
