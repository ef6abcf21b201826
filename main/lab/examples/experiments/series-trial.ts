import { simulate } from '../../../../native-sim/simulate/operation';
import type { Dataset } from '../../../core/data/dataset';
import type { Plane } from '../../../core/data/plane';
import { channelsOf } from '../../../core/metrics/align';
import { centredOnMean, dot, norm, standardDeviation } from '../../../core/numeric/statistics';
import type { Context } from '../../../core/framework/context';
import type { Values } from '../../../core/framework/parameter';
import { perform } from '../../../core/framework/perform';
import { greyFrame } from '../../../core/operations/series/frames/frames';
import { ShiftFinder } from '../../../core/estimation/registration/shift';
import { uniformFlow, warp } from '../../../core/estimation/registration/warp';

/** A simulated series. `parameters` are those of the `simulate` command. */
export async function simulated(
  scene: Dataset,
  method: string,
  parameters: Values,
  context: Context,
): Promise<Dataset> {
  return (await perform(simulate, { data: scene }, { method, parameters }, context)).result;
}

const centred = (planes: readonly Plane[]): Float64Array =>
  centredOnMean(planes.flatMap(({ data }) => [...data]));

/** The correlation with the truth after the best shift, since a bispectrum does not fix position. */
export function correlationWith(result: Dataset, truth: readonly Plane[]): number {
  const [planes, reference] = [channelsOf(result), greyFrame(truth)];
  const shift = new ShiftFinder(reference, standardDeviation(reference.data)).find(
    greyFrame(planes),
  );
  const [found, expected] = [warp(planes, uniformFlow(reference, shift)), truth].map(centred);
  return dot(found, expected) / (norm(found) * norm(expected));
}
