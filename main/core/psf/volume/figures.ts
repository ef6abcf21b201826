import { drawPlane, mapPlane } from '../../data/plane';
import { sliceOf, type Triple, type Volume } from '../../data/volume';
import type { Figure } from '../../framework/figure';
import { clamp, finiteRange } from '../../numeric/statistics';

const MAX_SIDE = 512;
/** The floor of the logarithmic scale, as a share of the peak. */
const FAINTEST = 1e-4;

/** The focal slice of a PSF, and its section along the axis at true aspect where the voxel is known. */
export function volumePsfFigures(
  kernel: Volume,
  voxel?: Triple,
  title = 'Point spread function',
): Figure[] {
  const { width, height, depth, data } = kernel;
  const least = FAINTEST * finiteRange(data).max;
  const focal = sliceOf(kernel, depth >> 1);
  const rows = clamp(Math.round((depth * (voxel?.z ?? 1)) / (voxel?.x ?? 1)), depth, MAX_SIDE);
  const section = drawPlane({ width, height: rows }, (x, row) => {
    const z = Math.floor(((row + 0.5) * depth) / rows);
    return Math.max(data[(z * height + (height >> 1)) * width + x], least);
  });
  const picture = { kind: 'picture', scale: 'log' } as const;
  return [
    {
      ...picture,
      id: 'psf-xy',
      title: `${title}, XY`,
      caption: `The focal slice, ${width} × ${height} voxels`,
      plane: mapPlane(focal, (value) => Math.max(value, least)),
    },
    {
      ...picture,
      id: 'psf-xz',
      title: `${title}, XZ`,
      caption: `${depth} slices, the first at the top${voxel ? ', at true aspect' : ''}`,
      plane: section,
    },
  ];
}
