// The transfer curve of IEC 61966-2-1, by which nearly all 8-bit photographs are coded.
import { createPlane, type Plane } from '../data/plane';

const EXPONENT = 2.4;
const OFFSET = 0.055;
/** Below this share of white the curve is a straight line, which goes on through zero. */
const TOE = { light: 0.0031308, slope: 12.92 };

function mapShares(plane: Plane, white: number, map: (share: number) => number): Plane {
  const mapped = createPlane(plane);
  const { data } = plane;
  for (let i = 0; i < data.length; i++) mapped.data[i] = white * map(data[i] / white);
  return mapped;
}

/** From coded values to linear light. Black and white keep their values. */
export function decodeSrgb(plane: Plane, white: number): Plane {
  return mapShares(plane, white, (code) =>
    code <= TOE.light * TOE.slope ? code / TOE.slope : ((code + OFFSET) / (1 + OFFSET)) ** EXPONENT,
  );
}

export function encodeSrgb(plane: Plane, white: number): Plane {
  return mapShares(plane, white, (light) =>
    light <= TOE.light ? light * TOE.slope : (1 + OFFSET) * light ** (1 / EXPONENT) - OFFSET,
  );
}
