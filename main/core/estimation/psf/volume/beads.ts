// Finds the beads of a z-stack, measures each, and averages them into a PSF.
import { filledPlane, type Plane } from '../../../data/plane';
import { cropVolume, lineThrough, placeOf, sliceOf, slicesOf } from '../../../data/volume';
import type { Triple, Volume } from '../../../data/volume';
import { estimateNoise } from '../../../noise/estimate-noise';
import { clippedMean } from '../../../numeric/robust';
import { finiteRange, median } from '../../../numeric/statistics';
import { normalised } from '../../../psf/kernel';
import { annulusOf } from '../../../psf/spot';
import {
  AXES,
  eachAxis,
  extentAround,
  originOf,
  resampleVolume,
  SAME_VOXEL,
  sideOf,
} from '../../../psf/volume/resample';
import { summitAt } from '../../../psf/volume/resample';
import { widthsAt } from '../../../psf/volume/widths';
import { withQuietWings } from '../../../psf/volume/wings';
import { around } from '../../../signal/patch';
import { averageIfStarField } from '../stars';
import { combineCutouts, type Cutout } from '../stars/combine';
import { findStars, type StarField } from '../stars/find';
import type { Source } from '../stars/source';

/** A bead's column reaches this many of its widths, and its background lies in the outer part. */
const COLUMN = { widths: 8, most: 40, rim: 0.7 };
/** The mean reaches this many widths along the axis. */
const AXIAL_WIDTHS = 4;
/** The brightest beads tell all that the rest would. */
const MAX_AVERAGED = 60;
/** Fewer beads than this may be alike by chance. */
const MIN_FIELD = 4;

export interface Bead extends Triple {
  /** Above its background. */
  readonly height: number;
  /** At half height, in voxels. */
  readonly widths: Triple;
  /** The stack about it, less the background, and where it lies in that. */
  readonly column: Volume;
  readonly centre: Triple;
}

export interface BeadField {
  /** The most prominent come first. */
  readonly beads: readonly Bead[];
  readonly leftOut: StarField['leftOut'];
  readonly noise: number;
}

export interface AverageBead {
  readonly kernel: Volume;
  /** How many beads it holds, and how many were left out for their shape. */
  readonly used: number;
  readonly unlike: number;
}

function maximumProjection(volume: Volume): Plane {
  const projection = filledPlane(volume, -Infinity);
  for (const { data } of slicesOf(volume)) {
    for (let i = 0; i < data.length; i++)
      projection.data[i] = Math.max(projection.data[i], data[i]);
  }
  return projection;
}

/** Undefined for a bead whose focus the stack does not hold to half height on both sides. */
function measureBead(volume: Volume, star: Source, noise: number): Bead | undefined {
  const reach = Math.min(Math.ceil(COLUMN.widths * star.major), COLUMN.most);
  const region = around(volume, star.summit, reach);
  const column = cropVolume(volume, region);
  const place = { x: star.summit.x - region.left, y: star.summit.y - region.top, z: 0 };
  const axis = lineThrough(column, place, 'z');
  const peak = finiteRange(axis).max;
  const summit = { ...place, z: axis.indexOf(peak) };
  const rim = annulusOf({ plane: sliceOf(column, summit.z), centre: place }, COLUMN.rim * reach);
  const { level } = clippedMean(rim, noise);
  column.data.forEach((value, at) => (column.data[at] = value - level));
  const centre = summitAt(column, summit);
  const widths = widthsAt(column, centre);
  if (!AXES.every((name) => widths[name] > 0)) return undefined;
  const [x, y] = [centre.x + region.left, centre.y + region.top];
  return { x, y, z: centre.z, height: peak - level, widths, column, centre };
}

function beadsAt(volume: Volume, { stars, leftOut }: StarField): BeadField {
  const noise = estimateNoise(sliceOf(volume, volume.depth >> 1));
  const beads = stars.flatMap((star) => measureBead(volume, star, noise) ?? []);
  const atEdge = leftOut.atEdge + stars.length - beads.length;
  return { beads, leftOut: { ...leftOut, atEdge }, noise };
}

/** Beads are told from clumps and neighbours on the maximum projection, as stars are on a picture. */
export function findBeads(volume: Volume, saturation?: number): BeadField {
  return beadsAt(volume, findStars(maximumProjection(volume), saturation));
}

/** The same where the stack is plainly a field of beads, and otherwise nothing. */
export function findBeadField(volume: Volume, saturation?: number): BeadField | undefined {
  const projection = maximumProjection(volume);
  const stars = findStars(projection, saturation);
  const field = averageIfStarField(projection, stars) && beadsAt(volume, stars);
  return field && field.beads.length >= MIN_FIELD ? field : undefined;
}

function medianWidths(beads: readonly Bead[]): Triple {
  return eachAxis((axis) => median(beads.map(({ widths }) => widths[axis])));
}

function cutoutOf({ column, centre, height }: Bead, reach: Triple, noise: number): Cutout {
  const extent = extentAround(reach);
  const { data: values } = resampleVolume(column, centre, SAME_VOXEL, extent);
  const origin = originOf(extent);
  values.forEach((_, at) => {
    const place = placeOf(extent, at);
    const isInside = AXES.every((axis) => {
      const source = centre[axis] + place[axis] - origin[axis];
      return source >= -0.5 && source <= sideOf(column, axis) - 0.5;
    });
    if (!isInside) values[at] = NaN;
  });
  // A made stack has no noise, but its values have a precision.
  return { values, brightness: height, noise: Math.max(noise, 1e-5 * height) };
}

/** The robust mean of the beads, each centred to a fraction of a voxel. */
export function averageBeads({ beads, noise }: BeadField): AverageBead {
  const widths = medianWidths(beads);
  const lateral = Math.min(Math.floor(COLUMN.rim * COLUMN.widths * widths.x), COLUMN.most);
  const axial = Math.min(Math.ceil(AXIAL_WIDTHS * widths.z), beads[0].column.depth >> 1);
  const reach = { x: lateral, y: lateral, z: axial };
  const cutouts = beads.slice(0, MAX_AVERAGED).map((bead) => cutoutOf(bead, reach, noise));
  const mean = combineCutouts(cutouts);
  const kernel = normalised(
    withQuietWings({ ...extentAround(reach), data: mean.values }, mean.noise),
  );
  return { kernel, used: mean.used.length, unlike: cutouts.length - mean.used.length };
}
