import type { Size } from '../../main/core/data/plane';
import { Random } from '../../main/core/numeric/random';
import type { SimulatorSettings } from './settings';

/** The deviation of the logarithm of the cells' dark currents; the long tail gives warm cells. */
const DARK_SPREAD = 0.4;
/** Apart from the streams of frames, which count up from 0. */
const PATTERN_STREAM = -1;

/** What stays the same in every frame of one sensor. */
export interface FixedPattern {
  /** The electrons that each cell collects from the scene's brightest level. */
  readonly response: Float32Array;
  /** The electrons that each cell gathers with no light. */
  readonly darkCharge: Float32Array;
}

/** 0 at the centre and 1 in the corners. */
function squaredRadius(cell: number, { width, height }: Size): number {
  const x = 2 * (cell % width) + 1 - width;
  const y = 2 * Math.floor(cell / width) + 1 - height;
  return (x * x + y * y) / ((width - 1) ** 2 + (height - 1) ** 2);
}

/** @param efficiency The share of the light on a cell that its aperture collects. */
export function fixedPatternOf(
  settings: SimulatorSettings,
  size: Size,
  efficiency: number,
): FixedPattern {
  const { exposure, illumination, darkCurrent, gainSpread, deadCells, vignetting } = settings;
  const random = new Random(settings.serialNumber, PATTERN_STREAM);
  const response = new Float32Array(size.width * size.height);
  const darkCharge = new Float32Array(response.length);
  for (let cell = 0; cell < response.length; cell++) {
    const gain = Math.max(1 + gainSpread * random.normal(), 0);
    const warmth = Math.exp(DARK_SPREAD * random.normal() - DARK_SPREAD ** 2 / 2);
    if (random.uniform() < deadCells) continue;
    const light = illumination * (1 - vignetting * squaredRadius(cell, size));
    response[cell] = exposure * light * efficiency * gain;
    darkCharge[cell] = exposure * darkCurrent * warmth;
  }
  return { response, darkCharge };
}
