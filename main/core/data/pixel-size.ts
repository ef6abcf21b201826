import type { Metadata } from './dataset';

type PixelSize = NonNullable<Metadata['pixelSize']> & { readonly height?: number };

export const pixelHeightOf = ({ value, height }: PixelSize): number => height ?? value;

export const describePixelSize = ({ value, unit }: PixelSize): string =>
  `${+value.toPrecision(4)} ${unit}`;
