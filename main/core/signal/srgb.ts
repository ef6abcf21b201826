// The transfer curve of IEC 61966-2-1, by which nearly all 8-bit photographs are coded.
import { createPlane, type Plane } from '../data/plane';

const EXPONENT = 2.4;
const OFFSET = 0.055;
/** Below this share of white the curve is a straight line, which goes on through zero. */
const TOE = { light: 0.0031308, slope: 12.92 };

function codeOf(light: number): number {
  return light <= TOE.light ? light * TOE.slope : (1 + OFFSET) * light ** (1 / EXPONENT) - OFFSET;
}

function lightOf(code: number): number {
  return code <= TOE.light * TOE.slope
    ? code / TOE.slope
    : ((code + OFFSET) / (1 + OFFSET)) ** EXPONENT;
}

export type Decoder = (codes: Float32Array) => Float32Array;

/** From coded values to linear light. Black and white keep their values. */
export function srgbDecoder(white: number): Decoder {
  // Whole counts are looked up, which is far quicker than a power.
  const table = Float32Array.from(
    { length: white + 1 },
    (_, code) => white * lightOf(code / white),
  );
  return (codes) => {
    const light = new Float32Array(codes.length);
    for (let i = 0; i < codes.length; i++) {
      const count = codes[i] >>> 0;
      const isListed = count === codes[i] && count <= white;
      light[i] = isListed ? table[count] : white * lightOf(codes[i] / white);
    }
    return light;
  };
}

export function decodeSrgb({ width, height, data }: Plane, white: number): Plane {
  return { width, height, data: srgbDecoder(white)(data) };
}

export function encodeSrgb(plane: Plane, white: number): Plane {
  const coded = createPlane(plane);
  const { data } = plane;
  for (let i = 0; i < data.length; i++) coded.data[i] = white * codeOf(data[i] / white);
  return coded;
}
