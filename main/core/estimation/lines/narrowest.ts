import type { Plane } from '../../data/plane';
import type { Context } from '../../framework/context';
import { FWHM_PER_SIGMA } from '../../numeric/bell';
import { greatestBy, indexOfGreatest } from '../../numeric/extremes';
import { clamp, median } from '../../numeric/statistics';
import { gaussianKernel } from '../../psf/shapes';
import { rowOf } from '../../spectra/sampling';
import { binMeans } from './binning';
import { ownVariance, seenHeight, seenWidth } from './component';
import { fitLines, type LineFit } from './fit-lines';
import type { Measured } from './measure';
import { cautiousVariance, smoothingReach, squaredDifferences } from './noise/differences';
import { BOX_PER_WIDTH, independentSeeds, MatchedFilter, octavesOf, type Seed } from './seeds';

// Nothing in a spectrum is narrower than the instrument, so its narrowest lines bound the blur. Lines
// have widths of their own that differ, so where several agree, the width is the instrument's.

/** In samples. A narrower line cannot be told from a spike. */
const FIRST_WIDTH = 2;
/** A rough width is taken from features this many deviations over the noise of their own scale. */
const CLEAR_SCORE = 7;
/** The rough width is the lower quartile of those of so many of the tallest. */
const MAX_SEEDS = 16;
/** So many of the tallest are lines or rays, and not the side lobes of any. */
const SURE_SEEDS = 3;
/** The lines are fitted through a PSF this much narrower than the rough width, which may be 40% out. */
const TRIAL_SHARE = 0.55;
/** A long spectrum is first searched in this many samples about its highest one. */
const LONG_STRETCH = 2 ** 16;
/** Of a long spectrum, this many rough widths about its clearest line are fitted. */
const MAX_WIDTHS = 800;
/** They are fitted in bins that leave them about this wide, and must explain this many times the usual χ². */
const BINNED_WIDTH = 6;
const CAUTION = 4;
/** A line speaks for the PSF if its width is known to this share, and no rival overlaps it. */
const MAX_WIDTH_ERROR = 0.1;
const RIVAL = { widths: 1, share: 0.15 };
/** The fit allows for smoothing over this many samples. Past it, each line is set against the noise again. */
const MILD_SMOOTHING = 5;
/** Lines agree if their widths lie within this ratio. */
const SAME_WIDTH = 1.2;
/** A cosmic ray is no wider than this many samples, or this many times the reach of any smoothing. */
const RAY_WIDTH = { samples: 3.5, smoothings: 1.1 };
/** Runs that may be rays give way to lines this much wider: to more of them, or to as many from three up. */
const OUTVOTING = { ratio: 1.8, lines: 3 };
/** The Gaussian core of a line with wings is poorly known, so it counts as at least this share of it. */
const MIN_CORE_SHARE = 0.75;

export interface NarrowestLines {
  /** Of the Gaussian PSF, in samples. */
  readonly sigma: number;
  /** How many lines have that width. */
  readonly agreeing: number;
}

interface Witness {
  readonly position: number;
  readonly width: number;
  /** The width of its Gaussian part. Lorentzian wings are mostly the line's own. */
  readonly core: number;
}

/** A spectrum's matched filter, against the noise as it is at each width, in case it was smoothed. */
class Clarity {
  private readonly filter: MatchedFilter;

  constructor(private readonly values: Float64Array) {
    const mask = new Float32Array(values.length).fill(1);
    this.filter = new MatchedFilter({ values, variances: new Float64Array(mask), mask });
  }

  /** The features that stand clear of the noise, tallest first. */
  seeds(): Seed[] {
    const widths = octavesOf(FIRST_WIDTH, this.values.length / 12);
    const noises = new Map(widths.map((width) => [width, this.noiseAt(width)]));
    return independentSeeds(
      this.filter.scan(widths, CLEAR_SCORE * Math.min(...noises.values())),
      ({ score, width }) => Math.abs(score) > CLEAR_SCORE * (noises.get(width) ?? 0),
    );
  }

  isClear({ position, width }: Witness): boolean {
    const box = Math.ceil(BOX_PER_WIDTH * width);
    const score = this.filter.scoreAt(Math.round(position - (box - 1) / 2), box);
    return Math.abs(score) > CLEAR_SCORE * this.noiseAt(width);
  }

  /** In boxes as long as the filter's. */
  private noiseAt(width: number): number {
    const box = Math.ceil(BOX_PER_WIDTH * width);
    return Math.sqrt(cautiousVariance(squaredDifferences(this.values, box)));
  }
}

function witnessesOf({ lines, instrument }: LineFit, binSize: number): Witness[] {
  const size = (line: Measured): number => Math.abs(seenHeight(line, instrument));
  return lines.flatMap((line, index) => {
    const width = seenWidth(line, instrument);
    const isRival = (other: Measured | undefined): boolean =>
      other !== undefined &&
      Math.abs(other.position - line.position) < RIVAL.widths * width &&
      size(other) > RIVAL.share * size(line);
    const error = (line.breadthError * FWHM_PER_SIGMA ** 2) / (2 * width ** 2);
    if (!(error < MAX_WIDTH_ERROR) || isRival(lines[index - 1]) || isRival(lines[index + 1]))
      return [];
    const core = FWHM_PER_SIGMA * Math.sqrt(ownVariance(line, instrument) + instrument.variance);
    const position = binSize * (line.position + 0.5) - 0.5;
    return [
      {
        position,
        width: binSize * width,
        core: binSize * clamp(core, MIN_CORE_SHARE * width, width),
      },
    ];
  });
}

/** The narrowest witnesses that agree. One alone that is a little narrower than a group is its outlier. */
function narrowestGroup(witnesses: readonly Witness[], rayWidth: number): Witness[] {
  const groups = witnesses.map(({ width }, index) =>
    witnesses.slice(index).filter((other) => other.width <= SAME_WIDTH * width),
  );
  const [first] = groups;
  const near = groups.filter(([{ width }]) => width <= SAME_WIDTH * first[0].width);
  const usual = greatestBy(near, ({ length }) => length);
  const outvotes = (group: Witness[]): boolean =>
    group[0].width > OUTVOTING.ratio * first[0].width &&
    group.length >= Math.min(usual.length + 1, Math.max(usual.length, OUTVOTING.lines));
  return (first[0].width <= rayWidth && groups.find(outvotes)) || usual;
}

function narrowestIn(row: Plane, context: Context): NarrowestLines | undefined {
  const values = new Float64Array(row.data);
  const clarity = new Clarity(values);
  const seeds = clarity.seeds();
  if (seeds.length === 0) return undefined;
  // A forest of faint lines looks like smoothed noise, but smoothing would have widened the tallest too.
  const widest = Math.max(...seeds.slice(0, SURE_SEEDS).map(({ width }) => width));
  const smoothing = Math.min(smoothingReach(values), widest);
  const widths = seeds
    .slice(0, MAX_SEEDS)
    .map(({ width }) => width)
    .sort((first, second) => first - second);
  const rough = Math.max(widths[Math.floor(widths.length / 4)], smoothing / 2);
  const width = Math.min(row.width, MAX_WIDTHS * rough);
  const left = clamp(Math.round(seeds[0].position - width / 2), 0, row.width - width);
  const size = Math.max(1, Math.floor(rough / BINNED_WIDTH));
  const observed = rowOf(binMeans(row.data.subarray(left, left + width), size));
  const psf = gaussianKernel((TRIAL_SHARE * rough) / size / FWHM_PER_SIGMA, true);
  const fit = fitLines({ observed, psf }, { caution: CAUTION }, context);
  const witnesses = witnessesOf(fit, size).filter(
    (each) =>
      smoothing <= MILD_SMOOTHING || clarity.isClear({ ...each, position: left + each.position }),
  );
  if (witnesses.length === 0) return undefined;
  witnesses.sort((first, second) => first.width - second.width);
  const rayWidth = Math.max(RAY_WIDTH.samples, RAY_WIDTH.smoothings * smoothing);
  const group = narrowestGroup(witnesses, rayWidth);
  const sigma = median(group.map(({ core }) => core)) / FWHM_PER_SIGMA;
  return { sigma, agreeing: group.length };
}

/** The Gaussian PSF that a spectrum's narrowest lines allow, or nothing where it has no clear line. */
export function narrowestLines(row: Plane, context: Context): NarrowestLines | undefined {
  if (row.width <= 2 * LONG_STRETCH) return narrowestIn(row, context);
  const tallest = indexOfGreatest(row.data);
  const left = clamp(tallest - LONG_STRETCH / 2, 0, row.width - LONG_STRETCH);
  const stretch = rowOf(row.data.subarray(left, left + LONG_STRETCH));
  return narrowestIn(stretch, context) ?? narrowestIn(row, context);
}
