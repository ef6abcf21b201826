// A z-stack in a report: its sections through the brightest detail, and profiles along its axis.
import type { Metadata, SeriesDataset } from '../../core/data/dataset';
import { greyOf, type Raster } from '../../core/data/raster';
import { axesInDepth, describeAddress, volumeAt } from '../../core/data/stack';
import type { Triple } from '../../core/data/volume';
import { fitWithin, fullLevels, SectionCutter, sliceAspectOf } from '../../core/display';
import type { Cut, Sections } from '../../core/display';
import { finiteRange, mean } from '../../core/numeric/statistics';
import { drawPictures, type Picture } from '../drawing/pictures';
import type { Curve, CurveLabels } from '../drawing/plot';
import { plotSketch, type Sketch } from './figures';

interface Exhibit extends CurveLabels {
  readonly sections: Sections;
  readonly projections: Sections;
  /** The mean of each slice. */
  readonly means: readonly number[];
}

interface Channel {
  readonly name: string;
  readonly focus: Triple;
  readonly exhibits: Exhibit[];
}

const MAX_CHANNELS = 4;
const MAX_PICTURE_SIDE = 768;
const ROW_HEIGHT = 150;
/** This share of each side is passed over, as the faces are the least certain part of a restoration. */
const MARGIN = 0.1;

async function cutOf(
  series: SeriesDataset,
  cut: Cut,
): Promise<{ sections: Sections; means: number[] }> {
  const cutter = new SectionCutter(await series.frame(0), series.frameCount, cut);
  const means: number[] = [];
  for (let z = 0; z < series.frameCount; z++) {
    const slice = await series.frame(z);
    cutter.add(slice, z);
    means.push(mean(greyOf(slice).data.filter(Number.isFinite)));
  }
  return { sections: cutter.sections, means };
}

async function brightestInside(series: SeriesDataset): Promise<Triple> {
  const { width, height, frameCount } = series;
  const [left, top, first] = [width, height, frameCount].map((side) => Math.floor(MARGIN * side));
  let best = { x: left, y: top, z: first, value: -Infinity };
  for (let z = first; z < frameCount - first; z++) {
    const { data } = greyOf(await series.frame(z));
    for (let y = top; y < height - top; y++) {
      for (let x = left; x < width - left; x++) {
        if (data[y * width + x] > best.value) best = { x, y, z, value: data[y * width + x] };
      }
    }
  }
  return best;
}

/** From 0 to 1, since a restored peak can be a hundred times that of the data. */
function stretched(values: readonly number[]): number[] {
  const { min, max } = finiteRange(values);
  return values.map((value) => (value - min) / (max - min || 1));
}

/** Gathers stacks to be shown one under another. The first sets where they are cut, so add a result first. */
export class StackGallery {
  private readonly channels: Channel[] = [];

  constructor(private readonly metadata: Metadata) {}

  async add(stack: SeriesDataset, labels: CurveLabels): Promise<void> {
    for (let c = 0; c < Math.min(axesInDepth(stack).channels, MAX_CHANNELS); c++) {
      const series = volumeAt(stack, { t: 0, c });
      const name = describeAddress(stack, { t: 0, c });
      this.channels[c] ??= { name, focus: await brightestInside(series), exhibits: [] };
      const { sections, means } = await cutOf(series, this.channels[c].focus);
      const { sections: projections } = await cutOf(series, 'maximum');
      this.channels[c].exhibits.push({ ...labels, sections, projections, means });
    }
  }

  sketches(inOrder: (exhibits: readonly Exhibit[]) => Exhibit[]): Sketch[] {
    return this.channels.flatMap((channel) => {
      const exhibits = inOrder(channel.exhibits);
      return [
        ...exhibits.map((exhibit) => this.rowOf(exhibit, channel)),
        ...this.profilesOf(exhibits, channel),
      ];
    });
  }

  private rowOf({ label, sections, projections }: Exhibit, { name, focus }: Channel): Sketch {
    const { pixelSize, valueUnit } = this.metadata;
    const aspect = sliceAspectOf(this.metadata);
    const pictureOf = (title: string, raster: Raster, stretch = 1): Picture => ({
      label: title,
      raster: fitWithin(raster, MAX_PICTURE_SIDE),
      size: { width: raster.width, height: stretch * raster.height },
      pixelSize,
      unsized: true,
    });
    const pictures = [
      pictureOf(`XY, slice ${focus.z + 1}`, sections.xy),
      pictureOf(`XZ, row ${focus.y}`, sections.xz, aspect),
      pictureOf(`YZ, column ${focus.x}`, sections.yz, aspect),
      pictureOf('Maximum along Z', projections.xy),
    ];
    const levels = fullLevels(pictures.flatMap(({ raster }) => raster.channels));
    const shape = aspect ? 'at true aspect' : 'with a slice drawn as deep as a pixel is wide';
    return {
      title: [label, name].filter(Boolean).join(', '),
      caption: `The first slice is at the top of the side views, ${shape}. The row has its own scale of values.`,
      wide: true,
      draw: (width) => drawPictures(pictures, { levels, valueUnit }, { width, height: ROW_HEIGHT }),
    };
  }

  private profilesOf(exhibits: readonly Exhibit[], { name, focus }: Channel): Sketch[] {
    const { sliceSpacing, valueUnit } = this.metadata;
    const xAxis = sliceSpacing ? { label: 'Depth', unit: sliceSpacing.unit } : { label: 'Slice' };
    const linesOf = (valuesOf: (exhibit: Exhibit) => readonly number[]): Curve[] =>
      exhibits.map((exhibit) => {
        const y = valuesOf(exhibit);
        const x = y.map((_, z) => (sliceSpacing ? z * sliceSpacing.value : z + 1));
        return { label: exhibit.label, role: exhibit.role, x, y };
      });
    const throughFocus = ({ sections: { xz } }: Exhibit): number[] => {
      const { data } = greyOf(xz);
      return stretched(Array.from({ length: xz.height }, (_, z) => data[z * xz.width + focus.x]));
    };
    const suffix = name && `, ${name}`;
    return [
      plotSketch(
        { xAxis, yAxis: { label: 'Share of its own range' }, lines: linesOf(throughFocus) },
        { title: `Axial profile${suffix}`, caption: `Through column ${focus.x}, row ${focus.y}` },
      ),
      plotSketch(
        {
          xAxis,
          yAxis: { label: 'Mean value', unit: valueUnit },
          lines: linesOf(({ means }) => means),
        },
        { title: `Light in each slice${suffix}` },
      ),
    ];
  }
}
