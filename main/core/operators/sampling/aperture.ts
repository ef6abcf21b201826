import { bellCurve } from '../../numeric/bell';

export const APERTURES = ['uniform', 'cosine', 'triangle', 'gaussian'] as const;
export type Aperture = (typeof APERTURES)[number];

const RESPONSES: Record<Aperture, (place: number) => number> = {
  uniform: () => 1,
  cosine: (place) => Math.cos((Math.PI * place) / 2),
  triangle: (place) => 1 - Math.abs(place),
  gaussian: (place) => Math.exp(-2 * place * place),
};

/** A pixel's sensitivity along one axis, where `place` runs from −1 to 1 over its sensitive width. */
export function apertureResponse(aperture: Aperture, place: number): number {
  return Math.abs(place) > 1 ? 0 : RESPONSES[aperture](place);
}

const LENS_REACH_IN_DEVIATIONS = 3.5;

/** The lens's spot along one axis, not normalised. The deviation is in its samples. */
export function lensSpot(deviation: number): Float64Array {
  return bellCurve(deviation, LENS_REACH_IN_DEVIATIONS);
}
