// The cards of an export that say what its data are, and where they came from.
import type { Dataset, Metadata, SeriesDataset } from '../../core/data/dataset';
import type { Recipe } from '../../core/framework/recipe';
import { annotate } from '../annotation';
import type { Encoding } from '../format';
import { pixelHeightOf, type FitsHeader } from '../../core/data/metadata';
import { product } from '../pixels/samples';
import { cardsOf, hasCard, historyCards, keepCards, type Values } from './cards';
import { ANNOTATION_KEYWORD } from './header';
import { flattened, placedCards } from './kept-header';
import { withoutAxesPast } from './regrid';

/** Cards that point to tables of distortion in other extensions. */
const DISTORTION_TABLE = /^(C[PQ]DIS\d|C[PQ]ERR\d|D[PQ]\d|D2IM\w*|NPOLEXT|AXISCORR)$/;
const MOSAIC = /^(BAYERPAT|[XY]BAYROFF|COLORTYP)$/;
const COLOUR_SPACE = /^(COLORSPC|CSPACE)$/;
const STATES_PIXEL_SIZE = /^(CDELT[12]|CRVAL[12]|CTYPE[12]|CUNIT[12]|(CD|PC)[12]_[12]|XPIXSZ)$/;

export function axisValues(axes: readonly number[]): Values {
  return {
    NAXIS: axes.length,
    ...Object.fromEntries(axes.map((side, axis) => [`NAXIS${axis + 1}`, side])),
  };
}

function historyOf(recipe: Recipe | undefined): string[] {
  if (!recipe) return historyCards('Converted by Resolvent');
  const { program, operation, method, parameters } = recipe;
  const settings = Object.entries(parameters).map(([name, value]) => `  ${name} = ${value}`);
  return [`Resolvent ${program}: ${operation}, method ${method}`, ...settings].flatMap(
    historyCards,
  );
}

/** What follows the cards of an input: the program, a line of history, and the annotation. */
export function withClosingCards(
  cards: readonly string[],
  dataset: Dataset,
  { recipe }: Encoding,
): string[] {
  return [
    ...cards,
    ...historyOf(recipe),
    ...cardsOf({
      CREATOR: hasCard(cards, /^CREATOR$/) ? undefined : 'Resolvent',
      LONGSTRN: 'OGIP 1.0',
      // Any scale is in BSCALE and BZERO, which every reader applies.
      [ANNOTATION_KEYWORD]: annotate(dataset, recipe),
    }),
  ];
}

/** A table has no pixels for coordinates to describe. */
export function tableCards({ header }: Metadata): string[] {
  return keepCards(withoutAxesPast(header?.cards ?? [], 0), (keyword) => keyword !== 'DC-FLAG');
}

function pixelSizeValues({ pixelSize }: Metadata): Values {
  if (!pixelSize) return {};
  const { value, unit } = pixelSize;
  return { CDELT1: value, CDELT2: pixelHeightOf(pixelSize), CUNIT1: unit, CUNIT2: unit };
}

/** Whether the input's third and later axes still describe the planes. */
function keepsPlanes({ axes }: FitsHeader, { channelCount, frameCount }: SeriesDataset): boolean {
  return channelCount === 1 && axes.length >= 2 && product(axes.slice(2)) === frameCount;
}

function inheritedCards(header: FitsHeader, series: SeriesDataset, encoding: Encoding): string[] {
  if (header.axes.length < 2) return tableCards(series.metadata);
  const cards = placedCards(
    keepsPlanes(header, series) ? header : flattened(header),
    series.height,
  );
  if (hasCard(cards, DISTORTION_TABLE)) {
    encoding.warn(
      `${encoding.name} has its input's coordinates without their tables of distortion.`,
    );
  }
  const isMosaic = series.channelCount === 1 && !encoding.recipe;
  const stale = [DISTORTION_TABLE, COLOUR_SPACE, ...(isMosaic ? [] : [MOSAIC])];
  return keepCards(cards, (keyword) => !stale.some((pattern) => pattern.test(keyword)));
}

export interface ImageHeader {
  readonly axes: readonly number[];
  readonly cards: readonly string[];
  /** The input's order of rows is kept, so that all its cards hold without a flip. */
  readonly topDown: boolean;
}

export function imageHeader(series: SeriesDataset, encoding: Encoding): ImageHeader {
  const { width, height, channelCount, frameCount, metadata } = series;
  const { header } = metadata;
  const inherited = header ? inheritedCards(header, series, encoding) : [];
  const higher =
    header && keepsPlanes(header, series)
      ? header.axes.slice(2)
      : [channelCount, frameCount].filter((side) => side > 1);
  const topDown = header?.topDown ?? false;
  const order = topDown ? 'TOP-DOWN' : 'BOTTOM-UP';
  const own = cardsOf({
    // A Bayer pattern is read another way once the order is stated.
    ROWORDER: hasCard(inherited, /^(ROWORDER|BAYERPAT)$/) ? undefined : order,
    CTYPE3: channelCount > 1 ? 'RGB' : undefined,
    ...(!hasCard(inherited, STATES_PIXEL_SIZE) && pixelSizeValues(metadata)),
    BUNIT: metadata.valueUnit,
    SATURATE: metadata.saturation,
  });
  return { axes: [width, height, ...higher], cards: [...inherited, ...own], topDown };
}
