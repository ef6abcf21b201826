import type { Metadata } from '../../data/dataset';
import { pixelHeightOf, type PixelSize } from '../../data/metadata';
import type { Plane } from '../../data/plane';
import type { Measurement, TableCell } from '../../framework/figure';
import type { Outcome } from '../../framework/operation';
import { norm, rootMeanSquare } from '../../numeric/statistics';
import { findPeak } from '../../signal/peak';
import { greyFrame } from './frames/frames';
import type { Combination } from './problem';
import type { Scene } from './scene';
import { fitPair, type Pair, type PairFit } from './star-pair';

/** A companion stands this many times above anything else in the picture, and above this share of the primary. */
const MIN_PROMINENCE = 1.6;
const MIN_RATIO = 0.02;
/** The share of the image's energy that the two stars may leave over. */
const MAX_UNEXPLAINED = 0.3;
/** In units of λ/D. */
const MIN_SEPARATION = 0.9;
/** Speckle noise is greatest on the stars themselves, where the residual cannot show it. */
const NOISE_ON_STARS = 2;
/**
 * What remains however many frames there are: of a star's place in λ/D, and of the ratio as a share.
 * With no calibrator the air's transfer is taken from the pair itself, which dims the companion.
 * These and the factor above were fitted on simulated speckle.
 */
const BIAS = { place: 0.025, ratio: { calibrated: 0.01, uncalibrated: 0.07 } };

type Quantities = {
  /** In pixels. */
  readonly separation: number;
  /** From the brighter star to the fainter, in degrees anticlockwise from the right. */
  readonly positionAngle: number;
  /** The fainter star over the brighter. */
  readonly brightnessRatio: number;
  readonly magnitudeDifference: number;
};

/** Each quantity has one standard error beside it, as `separationError`. */
export type DoubleStar = Quantities & Readonly<Record<`${keyof Quantities}Error`, number>>;

/** A quantity of the pair, with the scatter that the noise gives it and a bias. */
function measure(
  { pair, replicas }: PairFit,
  bias: number,
  valueOf: (pair: Pair) => number,
): Measurement {
  const value = valueOf(pair);
  const scatter = rootMeanSquare(replicas.map((replica) => valueOf(replica) - value));
  return { value, error: Math.hypot(NOISE_ON_STARS * scatter, bias) };
}

const separationOf = ([primary, companion]: Pair): number =>
  Math.hypot(companion.x - primary.x, companion.y - primary.y);

const ratioOf = ([primary, companion]: Pair): number => companion.height / primary.height;

const angleOf = ([primary, companion]: Pair): number =>
  (Math.atan2(primary.y - companion.y, companion.x - primary.x) * 180) / Math.PI;

/** The fit with the brighter star first, or nothing unless two points explain the image. */
function clearPair(image: Plane, cutoff: number): PairFit | undefined {
  const fit = fitPair(image, cutoff);
  const ordered = ([first, second]: Pair): Pair =>
    fit.pair[0].height >= fit.pair[1].height ? [first, second] : [second, first];
  const pair = ordered(fit.pair);
  const [primary, companion] = pair;
  const isExplained = norm(fit.rest.data) ** 2 < MAX_UNEXPLAINED * norm(image.data) ** 2;
  const isClear =
    companion.height >
    Math.max(MIN_PROMINENCE * findPeak(fit.rest).height, MIN_RATIO * primary.height);
  const isApart = separationOf(pair) * cutoff > MIN_SEPARATION;
  return isExplained && isClear && isApart
    ? { ...fit, pair, replicas: fit.replicas.map(ordered) }
    : undefined;
}

export function measureDoubleStar(
  image: Plane,
  cutoff: number,
  isCalibrated = false,
): DoubleStar | undefined {
  const fit = clearPair(image, cutoff);
  if (!fit) return undefined;
  const angle = angleOf(fit.pair);
  const separation = measure(fit, BIAS.place / cutoff, separationOf);
  const turnBias = (180 * BIAS.place) / (Math.PI * cutoff * separation.value);
  const turn = measure(fit, turnBias, (pair) => ((angleOf(pair) - angle + 540) % 360) - 180);
  const ratioBias = BIAS.ratio[isCalibrated ? 'calibrated' : 'uncalibrated'] * ratioOf(fit.pair);
  const ratio = measure(fit, ratioBias, ratioOf);
  return {
    separation: separation.value,
    separationError: separation.error,
    positionAngle: (angle + 360) % 360,
    positionAngleError: turn.error,
    brightnessRatio: ratio.value,
    brightnessRatioError: ratio.error,
    magnitudeDifference: -2.5 * Math.log10(ratio.value),
    magnitudeDifferenceError: (2.5 * ratio.error) / (Math.LN10 * ratio.value),
  };
}

/** The summary field and table for a double star, where the bispectrum has shown one. */
export function describeDoubleStar(
  { planes, cutoff, summary }: Combination,
  scene: Scene,
  { pixelSize }: Metadata,
): Pick<Outcome, 'summary' | 'figures'> | undefined {
  if (scene.kind !== 'compact' || cutoff === undefined) return undefined;
  const pair = measureDoubleStar(greyFrame(planes), cutoff, summary?.transfer === 'calibrator');
  if (!pair) return undefined;
  const turn = (pair.positionAngle * Math.PI) / 180;
  const stepOf = (size: PixelSize): number =>
    Math.hypot(size.value * Math.cos(turn), pixelHeightOf(size) * Math.sin(turn));
  const cellOf = (name: keyof Quantities, scale = 1): Measurement => ({
    value: scale * pair[name],
    error: scale * pair[`${name}Error`],
  });
  const rows: TableCell[][] = [
    ['Separation', cellOf('separation'), 'px'],
    ...(pixelSize ? [['Separation', cellOf('separation', stepOf(pixelSize)), pixelSize.unit]] : []),
    ['Position angle', cellOf('positionAngle'), '°'],
    ['Brightness ratio', cellOf('brightnessRatio'), ''],
    ['Magnitude difference', cellOf('magnitudeDifference'), 'mag'],
  ];
  const caption =
    'Each value has one standard error. The angle runs from the brighter star to the fainter, anticlockwise from the right.';
  const columns = ['Quantity', 'Value', 'Unit'];
  return {
    summary: { doubleStar: pair },
    figures: [{ kind: 'table', id: 'double-star', title: 'Double star', caption, columns, rows }],
  };
}
