// The widths of the stars or beads of a picture, and how they change over the field.
import { tableOf, type TableDataset } from '../../data/dataset';
import { greyOf } from '../../data/raster';
import { averageStars } from '../../estimation/psf/stars/average';
import { describeLeftOut, findStars } from '../../estimation/psf/stars/find';
import { fitStars, type StarShape } from '../../estimation/psf/stars/moffat-fit';
import type { Context } from '../../framework/context';
import { defineMethod, type JsonObject, type Outcome } from '../../framework/operation';
import { InputError } from '../../input-error';
import { medianError, robustDeviation } from '../../numeric/robust';
import { median } from '../../numeric/statistics';
import { kernelFigure } from '../../psf/figures';
import { measureBeads } from './beads';
import { scaleOf, type Scale } from './physical';
import type { MeasureMethod, Specimen } from './problem';
import { widthFigures } from './width-map';
import { columnOf, MIN_SAMPLED_WIDTH } from './widths';

/** A ring or a trail leaves more of its light than this unfitted. */
const MAX_MISFIT = 0.15;

function measuredTable(shapes: readonly StarShape[], scale?: Scale): TableDataset {
  const pixel = scale?.length(1);
  return tableOf({
    'Column (px)': columnOf(shapes, 'x'),
    'Row (px)': columnOf(shapes, 'y'),
    'FWHM (px)': columnOf(shapes, 'fwhm'),
    ...(pixel && { [`FWHM (${pixel.unit})`]: columnOf(shapes, 'fwhm', pixel.value) }),
    'Along (px)': columnOf(shapes, 'major'),
    'Across (px)': columnOf(shapes, 'minor'),
    'Angle (°)': columnOf(shapes, 'angle'),
    Height: columnOf(shapes, 'height'),
  });
}

function summaryOf(shapes: readonly StarShape[], scale?: Scale): JsonObject {
  const widths = columnOf(shapes, 'fwhm');
  const fwhm = median(widths);
  return {
    fwhm,
    fwhmError: medianError(widths),
    fwhmScatter: widths.length > 2 ? robustDeviation(widths) : undefined,
    elongation: median(shapes.map(({ major, minor }) => major / minor)),
    physical: scale && { fwhm: scale.length(fwhm) },
    pointsUsed: shapes.length,
  };
}

function warnOfFaults(shapes: readonly StarShape[], { warn }: Context): void {
  if (median(columnOf(shapes, 'fwhm')) < MIN_SAMPLED_WIDTH) {
    warn(
      'The points are under 2 pixels wide, so their widths owe as much to the pixels as to the optics.',
    );
  }
  if (median(columnOf(shapes, 'misfit')) > MAX_MISFIT) {
    warn(
      'The points are not bell-shaped, so their fitted widths are only rough; look at their mean.',
    );
  }
}

export const points: MeasureMethod = defineMethod({
  name: 'points',
  label: 'Stars or beads',
  description:
    'The width at half height of every usable point of light, and its map over the field. In a z-stack, its lateral and axial widths.',
  accepts: ['image', 'series'],
  parameters: {},
  async run(specimen: Specimen, _settings, context): Promise<Outcome> {
    if (specimen.stack) return measureBeads(specimen.stack, context);
    const plane = greyOf(await specimen.picture());
    const field = findStars(plane, specimen.saturation);
    const { stars, leftOut } = field;
    if (stars.length === 0) {
      const others = describeLeftOut(leftOut);
      const found = `No usable star or bead was found${others && `, only ${others}`}`;
      throw new InputError(`${found}; choose the edge or frc method.`, 'method');
    }
    const shapes = fitStars(plane, stars, context);
    warnOfFaults(shapes, context);
    const scale = scaleOf(specimen.pixelSize);
    const mean = kernelFigure(averageStars(plane, field).kernel);
    return {
      result: measuredTable(shapes, scale),
      summary: {
        ...summaryOf(shapes, scale),
        leftOut: describeLeftOut(leftOut) || undefined,
        points: shapes.map(({ x, y, fwhm, major, minor, angle }) => ({
          x,
          y,
          fwhm,
          major,
          minor,
          angle,
        })),
      },
      figures: [
        ...widthFigures(shapes, plane),
        { ...mean, id: 'mean-point', title: 'The mean point', scale: 'log' },
      ],
    };
  },
});
