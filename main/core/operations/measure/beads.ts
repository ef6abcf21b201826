// The lateral and axial widths of the beads of a z-stack, channel by channel.
import { tableOf, type SeriesDataset, type TableDataset } from '../../data/dataset';
import { describeSize, sameSize } from '../../data/plane';
import { axesInDepth, describeAddress, volumeAt } from '../../data/stack';
import type { Triple } from '../../data/volume';
import { describeLeftOut } from '../../estimation/psf/stars/find';
import {
  averageBeads,
  findBeads,
  type Bead,
  type BeadField,
} from '../../estimation/psf/volume/beads';
import { readSearched, searchedRegion } from '../../estimation/psf/volume/subject';
import type { Context } from '../../framework/context';
import type { JsonObject, Outcome } from '../../framework/operation';
import { InputError } from '../../input-error';
import { medianError } from '../../numeric/robust';
import { median } from '../../numeric/statistics';
import { volumePsfFigures } from '../../psf/volume/figures';
import { psfStackOf, voxelOf } from '../../psf/volume/subject';
import { columnOf, MIN_SAMPLED_WIDTH } from './widths';

/** In voxels of the whole stack. `fwhm` is the lateral width. */
type Point = Triple & {
  readonly fwhm: number;
  readonly axialFwhm: number;
  readonly channel: number;
};

interface Channel {
  readonly field: BeadField;
  readonly points: readonly Point[];
}

async function measureChannel(stack: SeriesDataset, c: number): Promise<Channel> {
  const series = volumeAt(stack, { t: 0, c });
  const field = findBeads(await readSearched(series), stack.metadata.saturation);
  if (field.beads.length === 0) {
    const [others, name] = [describeLeftOut(field.leftOut), describeAddress(stack, { t: 0, c })];
    const found = `No usable bead was found${name && ` in ${name}`}${others && `, only ${others}`}`;
    throw new InputError(
      `${found}; take one channel with --channel, or one slice with --select.`,
      'method',
    );
  }
  const { left, top } = searchedRegion(series);
  const pointOf = ({ x, y, z, widths }: Bead): Point => ({
    ...{ x: left + x, y: top + y, z, channel: c + 1 },
    ...{ fwhm: Math.sqrt(widths.x * widths.y), axialFwhm: widths.z },
  });
  return { field, points: field.beads.map(pointOf) };
}

function summaryOf({ field, points }: Channel, voxel?: Triple): JsonObject {
  const [lateral, axial] = [columnOf(points, 'fwhm'), columnOf(points, 'axialFwhm')];
  const [fwhm, axialFwhm] = [median(lateral), median(axial)];
  return {
    fwhm,
    fwhmError: medianError(lateral),
    axialFwhm,
    axialFwhmError: medianError(axial),
    physical: voxel && {
      fwhm: fwhm * Math.sqrt(voxel.x * voxel.y),
      axialFwhm: axialFwhm * voxel.z,
      lengthUnit: 'µm',
    },
    pointsUsed: points.length,
    leftOut: describeLeftOut(field.leftOut) || undefined,
  };
}

function measuredTable(
  points: readonly Point[],
  hasChannels: boolean,
  voxel?: Triple,
): TableDataset {
  return tableOf({
    ...(hasChannels && { Channel: columnOf(points, 'channel') }),
    'Column (px)': columnOf(points, 'x'),
    'Row (px)': columnOf(points, 'y'),
    Slice: columnOf(points, 'z'),
    'Lateral FWHM (px)': columnOf(points, 'fwhm'),
    'Axial FWHM (slices)': columnOf(points, 'axialFwhm'),
    ...(voxel && {
      'Lateral FWHM (µm)': columnOf(points, 'fwhm', Math.sqrt(voxel.x * voxel.y)),
      'Axial FWHM (µm)': columnOf(points, 'axialFwhm', voxel.z),
    }),
  });
}

function warnOfFaults(stack: SeriesDataset, points: readonly Point[], { warn }: Context): void {
  const searched = searchedRegion(volumeAt(stack, { t: 0, c: 0 }));
  if (!sameSize(searched, stack))
    warn(`Only the middle ${describeSize(searched)} pixels were searched for beads.`);
  if (axesInDepth(stack).times > 1) warn('Only the first time point was measured.');
  const narrowest = median(points.map(({ fwhm, axialFwhm }) => Math.min(fwhm, axialFwhm)));
  if (narrowest >= MIN_SAMPLED_WIDTH) return;
  warn(
    'The stack is undersampled: the beads are under 2 voxels wide, so their widths are only rough.',
  );
}

/** The numbers are those of the first channel, and `channels` has each. */
export async function measureBeads(stack: SeriesDataset, context: Context): Promise<Outcome> {
  const { channels: count } = axesInDepth(stack);
  const channels: Channel[] = [];
  for (let c = 0; c < count; c++) {
    context.progress(c / count, 'Measuring beads');
    channels.push(await measureChannel(stack, c));
  }
  const points = channels.flatMap((channel) => channel.points);
  warnOfFaults(stack, points, context);
  const voxel = voxelOf(stack.metadata);
  const summaries = channels.map((channel) => summaryOf(channel, voxel));
  const means = channels.map(({ field }) => averageBeads(field).kernel);
  return {
    psf: psfStackOf(means, stack.metadata),
    result: measuredTable(points, count > 1, voxel),
    summary: {
      ...summaries[0],
      channels: count > 1 ? summaries : undefined,
      points: points.map((point) => ({ ...point })),
    },
    figures: volumePsfFigures(means[0], voxel, 'The mean bead'),
  };
}
