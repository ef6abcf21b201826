import { convolve } from '../../main/core/operators/blur';
import { imageOf, seriesOf } from '../../main/core/data/dataset';
import { drawPlane } from '../../main/core/data/plane';
import { planesOf } from '../../main/core/data/raster';
import { Random } from '../../main/core/numeric/random';
import { localContext } from '../../main/core/framework/context';
import { perform } from '../../main/core/framework/perform';
import { series } from '../../main/core/operations/series/operation';
import { simulated } from '../../main/lab/examples/experiments/series-trial';
import { specklePsf } from '../../native-sim/turbulence/air';

/** Simulated frames, held in memory as rasters. */
export async function framesOf(scene, method, parameters) {
  const data = await simulated(scene, method, parameters, localContext());
  const frames = [];
  for (let index = 0; index < data.frameCount; index++) frames.push(await data.frame(index));
  return frames;
}

export async function combine(frames, choices = {}, inputs = {}, context = localContext()) {
  const outcome = await perform(series, { data: seriesOf(frames), ...inputs }, choices, context);
  return { ...outcome, planes: planesOf(outcome.result.raster), warnings: context.warnings };
}

/** A 64 × 64 sky with stars given as [x, y, brightness]. */
export function skyWith(...stars) {
  const level = (x, y) => stars.find((star) => star[0] === x && star[1] === y)?.[2] ?? 0;
  return imageOf([drawPlane({ width: 64, height: 64 }, level)]);
}

export function inStillAir(scene, cutoff = 0.5) {
  return planesOf(scene.raster).map((plane) =>
    convolve(plane, specklePsf(0, cutoff, new Random(1))),
  );
}

export function mapFrames(frames, change) {
  return frames.map((frame) => ({
    ...frame,
    channels: frame.channels.map((data) => data.map(change)),
  }));
}
