import { withLastingArena, type Arena } from '../../../kernels/arena';
import type { Context } from '../../../framework/context';
import { cutTile } from '../../../signal/tiling';
import { streamFrames } from '../frames/frames';
import type { SeriesProblem } from '../problem';
import { Accumulator, type Moments } from './accumulator';
import { createField, Lattice, type Field } from './lattice';
import { powerOf, type Power } from './power';
import { findSupport, type Support } from './support';
import { applyWindow } from './tile';

/** The phases at the two lowest frequencies, (1, 0) and (0, 1), which say where an object lies. */
export type Position = readonly [number, number];

/** Moves an object by adding x · position[0] + y · position[1] to the phase at each frequency. */
export function addPhaseRamp(
  lattice: Lattice,
  { real, imaginary }: Field,
  [perX, perY]: Position,
): void {
  const angles = Float64Array.from({ length: lattice.columns }, (_, x) => x * perX);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  for (let at = 0; at < lattice.length;) {
    const [rowCosine, rowSine] = [Math.cos(lattice.y(at) * perY), Math.sin(lattice.y(at) * perY)];
    for (let x = 0; x < lattice.columns; x++, at++) {
      const cosine = cosines[x] * rowCosine - sines[x] * rowSine;
      const sine = sines[x] * rowCosine + cosines[x] * rowSine;
      const turned = real[at] * cosine - imaginary[at] * sine;
      imaginary[at] = real[at] * sine + imaginary[at] * cosine;
      real[at] = turned;
    }
  }
}

export interface GatheredField {
  /** For each channel, of frames that were scaled by `gain` and centred on the origin. */
  readonly moments: readonly Moments[];
  /** For each channel, that of the mean frame. */
  readonly positions: readonly Position[];
  readonly gain: number;
}

/** One pass over the frames of a compact object, less their background. */
export async function gatherField(
  { frames, scene }: Pick<SeriesProblem, 'frames' | 'scene'>,
  support: Support,
  reach: number,
  arena: Arena,
  context: Context,
): Promise<GatheredField> {
  const lattice = Lattice.of(support.window.width);
  const lowest = [lattice.origin + 1, lattice.origin + lattice.columns];
  const accumulator = new Accumulator(lattice.side, reach, frames.channelCount, arena);
  const gain = 1 / (scene.contrast * Math.sqrt(frames.width * frames.height));
  const lowestSums = Array.from({ length: frames.channelCount }, () => createField(lowest.length));
  function centre(spectrum: Field, sums: Field): void {
    const [perX, perY] = lowest.map((at, axis) => {
      sums.real[axis] += spectrum.real[at];
      sums.imaginary[axis] += spectrum.imaginary[at];
      return Math.atan2(spectrum.imaginary[at], spectrum.real[at]);
    });
    addPhaseRamp(lattice, spectrum, [-perX, -perY]);
  }
  for await (const planes of streamFrames(
    frames,
    context,
    reach ? 'Summing the bispectrum' : 'Calibrating',
  )) {
    planes.forEach((plane, channel) => {
      cutTile(plane, support, accumulator.canvas);
      applyWindow(accumulator.canvas, support.window, scene.background[channel], gain);
      accumulator.addTile(channel, (spectrum) => centre(spectrum, lowestSums[channel]));
    });
    accumulator.endFrame();
  }
  const positions = lowestSums.map(({ real, imaginary }): Position => [
    Math.atan2(imaginary[0], real[0]),
    Math.atan2(imaginary[1], real[1]),
  ]);
  return { moments: accumulator.moments(), positions, gain };
}

/** A calibrator's mean power spectrum, over all its channels. */
export function starPower(
  star: Pick<SeriesProblem, 'frames' | 'scene'>,
  context: Context,
): Promise<Power> {
  return withLastingArena(async (arena) => {
    const { moments } = await gatherField(star, findSupport(star.scene), 0, arena, context);
    return powerOf(moments);
  });
}
