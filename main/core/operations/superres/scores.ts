import { imageOf, type Dataset, type ImageDataset } from '../../data/dataset';
import { mapPlane, sameSize } from '../../data/plane';
import { greyOf } from '../../data/raster';
import type { Summary } from '../../framework/operation';
import { metricsAgainst } from '../../metrics';
import { mean } from '../../numeric/statistics';
import { factorsOf } from '../../operators/sampling/footprint';
import type { Scan } from './problem';

/** A simulated capture's scene on the result's grid. It has no unit, so it is given the result's mean. */
async function sceneUnder(
  { series, factor }: Scan,
  { raster }: ImageDataset,
): Promise<Dataset | undefined> {
  const { across, down } = factorsOf(factor, series.height === 1);
  const size = { width: series.width * across, height: series.height * down };
  const scene = sameSize(size, raster) ? await series.scan?.scene?.(size) : undefined;
  const gain = scene ? mean(greyOf(raster).data) / mean(scene.data) : NaN;
  if (!scene || !(gain > 0 && gain < Infinity)) return undefined;
  return imageOf([mapPlane(scene, (value) => gain * value)]);
}

/** The result and one enlarged frame, scored against the given truth or else the capture's scene. */
export async function scoresOf(
  scan: Scan,
  { result, frame }: Record<'result' | 'frame', ImageDataset>,
  given?: Dataset,
): Promise<Summary> {
  const truth = given ?? (await sceneUnder(scan, result));
  if (!truth) return {};
  return {
    metrics: metricsAgainst(result, truth),
    metricsFrame: metricsAgainst(frame, truth),
    scoredAgainst: given ? 'truth' : 'scene',
  };
}
