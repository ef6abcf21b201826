export * from './colour-maps';
export * from './downscale';
export * from './levels';
export * from './numbers';
export * from './rgba';
export * from './ticks';
