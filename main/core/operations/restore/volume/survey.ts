// One pass over a volume, for what all its tiles and previews must share.
import { createPlane, cropPlane, type Plane, type Point, type Region } from '../../../data/plane';
import { tallPlane, voxelCount, type Volume } from '../../../data/volume';
import { BLOCK_SIDE, offsetOf } from '../../../deconvolution/volume/offset';
import { fitStackModel, type StackModel } from '../../../deconvolution/volume/stack-model';
import { blockMeans } from '../../../display/downscale';
import { formatCount } from '../../../display/numbers';
import { lacksAberration } from '../../../estimation/psf/volume/aberration';
import { partOf, type Context } from '../../../framework/context';
import { InputError } from '../../../input-error';
import { measureNoise } from '../../../noise/noise-curve';
import { greatestBy } from '../../../numeric/extremes';
import { mean, standardDeviation } from '../../../numeric/statistics';
import { regionsAt } from '../../../signal/tiling';
import type { RestoreSettings } from '../parameters';
import { withStatedNoise } from '../stated-noise';
import { observationOf, type Flaw, type SliceReader } from './slices';

/** The noise and the contrast are measured on the busiest column of this side. */
const SAMPLE_SIDE = 256;
/** About this many block means are enough to find the darkest. */
const MAX_MEANS = 200_000;

const FLAW_WORDS: Readonly<Record<Flaw, readonly [kind: string, remedy: string]>> = {
  missing: ['NaN, infinite or unlit', ''],
  hot: ['hot or dead', '; set hotPixels=false to keep such values'],
  saturated: ['saturated', '; set saturation=off to keep such values'],
};

const ABERRATION =
  'The beads of the stack are all lopsided alike, but the PSF is not, so each will keep faint ' +
  'false lobes; choose stars as the PSF, which is measured on the beads.';

interface Overview {
  readonly offset: number;
  /** The maximum projection of the block means. */
  readonly projection: Plane;
  readonly flawCounts: Readonly<Record<Flaw, number>>;
}

async function overviewOf(reader: SliceReader, context: Context): Promise<Overview> {
  const { extent } = reader;
  const stride = Math.ceil(voxelCount(extent) / BLOCK_SIDE ** 2 / MAX_MEANS);
  const flawCounts = { missing: 0, hot: 0, saturated: 0 };
  const sampled: number[] = [];
  let projection = createPlane({ width: 0, height: 0 });
  for (let z = 0; z < extent.depth; z++) {
    context.progress(z / extent.depth, 'Measuring the stack');
    const { plane, flaws } = await reader.slice(z, context);
    for (const flaw of Object.keys(flaws) as Flaw[]) flawCounts[flaw] += flaws[flaw].length;
    const means = blockMeans(plane, BLOCK_SIDE);
    for (let i = z % stride; i < means.data.length; i += stride) sampled.push(means.data[i]);
    if (z === 0) projection = means;
    means.data.forEach((level, i) => (projection.data[i] = Math.max(projection.data[i], level)));
  }
  return { offset: offsetOf(sampled), projection, flawCounts };
}

/** Of columns half a side apart, the one whose projection varies most. */
function busiestColumn({ projection }: Overview, { extent }: SliceReader): Region {
  const [width, height] = [extent.width, extent.height].map((side) => Math.min(side, SAMPLE_SIDE));
  const startsIn = (room: number): number[] => {
    const steps = Math.ceil((2 * room) / SAMPLE_SIDE);
    return Array.from({ length: steps + 1 }, (_, step) => Math.floor((room * step) / (steps || 1)));
  };
  const inBlocks = (length: number): number => Math.floor(length / BLOCK_SIDE);
  const size = { width: inBlocks(width), height: inBlocks(height) };
  const columns = regionsAt(startsIn(extent.width - width), startsIn(extent.height - height), {
    width,
    height,
  });
  return greatestBy(columns, ({ left, top }) => {
    const part = cropPlane(projection, { ...size, left: inBlocks(left), top: inBlocks(top) });
    return standardDeviation(part.data);
  });
}

function reportFlaws({ flawCounts }: Overview, { extent }: SliceReader, { warn }: Context): void {
  if (flawCounts.saturated === voxelCount(extent)) {
    throw new InputError('All of the stack is at or above saturation; raise it.', 'saturation');
  }
  for (const [flaw, [kind, remedy]] of Object.entries(FLAW_WORDS)) {
    const count = flawCounts[flaw as Flaw];
    const verb = count === 1 ? 'was' : 'were';
    if (count > 0) warn(`${formatCount(count, `${kind} voxel`)} ${verb} masked${remedy}.`);
  }
}

/** @param axial The pixel's width over the spacing of the slices. */
export async function surveyVolume(
  reader: SliceReader,
  { psf, axial }: { readonly psf: Volume; readonly axial: number },
  settings: RestoreSettings,
  context: Context,
): Promise<{ readonly model: StackModel; readonly busiest: Point }> {
  const overview = await overviewOf(reader, partOf(context, 0, 0.6));
  reportFlaws(overview, reader, context);
  const column = busiestColumn(overview, reader);
  const { observed, mask } = observationOf(await reader.read(column, partOf(context, 0.6, 1)));
  if (lacksAberration(psf, observed)) context.warn(ABERRATION);
  const measured = measureNoise(tallPlane(observed), mask && tallPlane(mask));
  const noise = withStatedNoise(measured, settings, () => mean(observed.data), context.warn);
  // A dark level of 0 is also that of a user who has stated none.
  const offset = settings.darkLevel || overview.offset;
  const model = fitStackModel(observed, psf, { ...noise, offset, axial });
  return {
    model,
    busiest: { x: column.left + column.width / 2, y: column.top + column.height / 2 },
  };
}
