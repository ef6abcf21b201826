import type { Dataset, Metadata, SpectrumDataset } from '../../core/data/dataset';
import { sameSize, type Size } from '../../core/data/plane';
import { cropRaster, greyOf, type Raster } from '../../core/data/raster';
import { wholeRegion } from '../../core/data/region';
import { isZStack } from '../../core/data/stack';
import { frameAt } from '../../core/data/spectrum-set';
import { autoLevels, fitWithin, type Levels } from '../../core/display';
import type { Mark } from '../../core/framework/figure';
import { indexOfGreatest } from '../../core/numeric/extremes';
import { drawPictures, type Picture } from '../drawing/pictures';
import type { Curve, CurveLabels } from '../drawing/plot';
import { plotSketch, type Sketch } from './figures';
import { focusOf, type Focus } from './focus';
import { StackGallery } from './sections';

interface Exhibit {
  readonly role: Curve['role'];
  readonly levels: Levels;
  /** Those that suit all but its brightest points. */
  readonly bulk: Levels;
  readonly whole: Picture;
  readonly detail?: Picture;
  readonly profile?: Curve;
}

/** About 300 dots an inch, for a picture across half of the page. */
const MAX_PICTURE_SIDE = 1024;
/** A few points of light are rarer than the share that is usually clipped, but not than this. */
const SPARSE_SHARE = 2e-5;
/** Data whose bulk fills less than this share of a linear scale would print as black. */
const MIN_LINEAR_SHARE = 0.25;
const PICTURES_IN_FIGURE = 6;
const HEIGHTS = { single: 160, row: 205, rows: 380 };
const SPECTRUM_DETAIL = { leastPoints: 400, share: 0.12 };
const ROLE_ORDER = ['frame', 'before', undefined, 'truth'];

const inRoleOrder = <T extends Pick<Curve, 'role'>>(items: readonly T[]): T[] =>
  ROLE_ORDER.flatMap((role) => items.filter((item) => item.role === role));

const spanOf = ({ low, high }: Levels): number => high - low;

/** The usual levels, unless they would cut off most of the light, as they do for stars. */
function levelsOf({ channels }: Raster): Pick<Exhibit, 'levels' | 'bulk'> {
  const [bulk, sparse] = [autoLevels(channels), autoLevels(channels, SPARSE_SHARE)];
  return { bulk, levels: spanOf(sparse) > 2 * spanOf(bulk) ? sparse : bulk };
}

/** Spans the data, the truth and the tamer half of the results, so that a wild one dims nothing. */
function commonLevels(exhibits: readonly Exhibit[]): Levels {
  const results = exhibits
    .filter(({ role }) => !role)
    .sort((a, b) => spanOf(a.levels) - spanOf(b.levels));
  const counted = [
    ...exhibits.filter(({ role }) => role),
    ...results.slice(0, Math.ceil(results.length / 2)),
  ];
  return {
    low: Math.min(...counted.map(({ levels }) => levels.low)),
    high: Math.max(...counted.map(({ levels }) => levels.high)),
  };
}

/** The stretch of a spectrum's axis around its steepest step. */
function steepestStretch({ x, y }: SpectrumDataset): [number, number] {
  const steepest = 1 + indexOfGreatest(y.subarray(1).map((value, i) => Math.abs(value - y[i])));
  const reach = Math.round((SPECTRUM_DETAIL.share * x.length) / 2);
  const ends = [x[Math.max(steepest - reach, 0)], x[Math.min(steepest + reach, x.length - 1)]];
  return [Math.min(...ends), Math.max(...ends)];
}

/**
 * Gathers data to be shown side by side, and keeps only what the figures need. The first image or
 * spectrum sets where the detail and the profile are taken, so add a result first.
 */
export class Gallery {
  private readonly exhibits: Exhibit[] = [];
  private readonly spectra: (CurveLabels & SpectrumDataset)[] = [];
  private stacks?: StackGallery;
  private first?: Focus & {
    readonly size: Size;
    readonly metadata: Metadata;
    readonly isColour: boolean;
  };

  /** @param marks The places of a table's rows on the data that is added first. */
  constructor(private readonly marks: readonly Mark[] = []) {}

  /** A z-stack is shown in sections, and another series by its first frame. A table has no picture. */
  async add(dataset: Dataset | undefined, labels: CurveLabels): Promise<void> {
    if (dataset?.kind === 'series') {
      if (!this.first && isZStack(dataset)) this.stacks ??= new StackGallery(dataset.metadata);
      if (this.stacks) return this.stacks.add(dataset, labels);
    }
    if (dataset?.kind === 'spectrum') this.spectra.push({ ...dataset, ...labels });
    if (dataset?.kind === 'image') this.addRaster(dataset.raster, dataset.metadata, labels);
    if (dataset?.kind === 'series' && dataset.frameCount > 0) {
      const member = dataset.spectral ? 'spectrum' : 'frame';
      const label = `${labels.label} (${member} 1 of ${dataset.frameCount})`;
      await this.add(await frameAt(dataset, 0), { ...labels, label });
    }
  }

  sketches(title: string): Sketch[] {
    const sections = this.stacks?.sketches(inRoleOrder) ?? [];
    return [...sections, ...this.imageSketches(title), ...this.spectrumSketches(title)];
  }

  private addRaster(raster: Raster, metadata: Metadata, { label, role }: CurveLabels): void {
    const size = { width: raster.width, height: raster.height };
    this.first ??= { ...focusOf(raster), size, metadata, isColour: raster.channels.length > 1 };
    const { region, row } = this.first;
    const reduced = fitWithin(raster, MAX_PICTURE_SIDE);
    const whole = { label, raster: reduced, size, pixelSize: metadata.pixelSize };
    const levels = levelsOf(reduced);
    if (!sameSize(size, this.first.size)) {
      this.exhibits.push({ role, ...levels, whole });
      return;
    }
    const line = { ...(region ?? wholeRegion(size)), top: row, height: 1 };
    const y = greyOf(cropRaster(raster, line)).data;
    const profile = { label, role, x: y.map((_, i) => line.left + i), y };
    const detail = region && {
      ...whole,
      raster: cropRaster(raster, region),
      size: region,
      marks: { row: row - region.top },
    };
    const marks = region ? { region } : { row };
    this.exhibits.push({ role, ...levels, whole: { ...whole, marks }, detail, profile });
  }

  private imageSketches(title: string): Sketch[] {
    if (!this.first) return [];
    const { row, metadata, isColour } = this.first;
    const exhibits = inRoleOrder(this.exhibits);
    const levels = commonLevels(exhibits);
    const log = exhibits.some(
      ({ role, bulk }) => role && spanOf(bulk) < MIN_LINEAR_SHARE * spanOf(levels),
    );
    const shading = { levels, log, valueUnit: metadata.valueUnit };
    const wide = exhibits.length > 1;
    const sheets = (pictures: Picture[], words: Pick<Sketch, 'title' | 'caption'>): Sketch[] =>
      Array.from({ length: Math.ceil(pictures.length / PICTURES_IN_FIGURE) }, (_, i) => {
        const sheet = pictures.slice(i * PICTURES_IN_FIGURE, (i + 1) * PICTURES_IN_FIGURE);
        const height = wide ? HEIGHTS[sheet.length > 3 ? 'rows' : 'row'] : HEIGHTS.single;
        return {
          ...words,
          wide,
          draw: (width) => drawPictures(sheet, shading, { width, height }),
        };
      });
    const scale = log ? 'logarithmic' : 'linear';
    const caption = wide ? `The pictures share one ${scale} scale of values.` : undefined;
    // Rings would bury a result that is to be compared, so they then get a picture of their own.
    const ringed = { ...this.exhibits[0].whole, rings: this.marks };
    const wholes = wide ? exhibits.map(({ whole }) => whole) : [ringed];
    const places = wide && this.marks.length > 0 ? [{ ...ringed, marks: {} }] : [];
    const details = exhibits.flatMap(({ detail }) => detail ?? []);
    const lines = exhibits.flatMap(({ profile }) => profile ?? []);
    const axes = {
      xAxis: { label: 'Column', unit: 'px' },
      yAxis: { label: 'Value', unit: metadata.valueUnit },
    };
    const along = `Along row ${row}, between the orange marks${isColour ? '; the mean of the colours' : ''}.`;
    return [
      ...sheets(wholes, { title, caption }),
      ...sheets(details, { title: 'Detail', caption: 'The framed region, with its true pixels.' }),
      plotSketch({ ...axes, lines }, { title: 'Profile', caption: along, wide }),
      ...sheets(places, { title: 'Places', caption: 'Numbered as the rows of the table are.' }),
    ];
  }

  private spectrumSketches(title: string): Sketch[] {
    const [first] = this.spectra;
    if (!first) return [];
    const { marks } = this;
    const lines = inRoleOrder(this.spectra);
    const whole = plotSketch({ ...first, lines, marks }, { title, wide: true });
    if (first.x.length < SPECTRUM_DETAIL.leastPoints) return [whole];
    const [from, to] = steepestStretch(first);
    const near = lines.map((line) => {
      const isNear = (_: number, i: number): boolean => line.x[i] >= from && line.x[i] <= to;
      return { ...line, x: line.x.filter(isNear), y: line.y.filter(isNear) };
    });
    const words = { title: 'Detail', caption: 'Around the sharpest feature.', wide: true };
    return [whole, plotSketch({ ...first, lines: near, marks }, words)];
  }
}
