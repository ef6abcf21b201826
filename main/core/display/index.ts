export { clipRegion } from '../data/plane';
export { cropRaster } from '../data/raster';
export * from './colour-maps';
export * from './downscale';
export * from './levels';
export * from './numbers';
export * from './quantities';
export * from './rgba';
export * from './ticks';
