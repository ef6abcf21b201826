import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import { TILE_SIDE } from '../../../main/api/data-view';
import {
  autoLevels,
  centredLevels,
  fullLevels,
  roundNumberBelow,
  wholeRegion,
  type Appearance,
  type Levels,
  type Tile,
} from '../../../main/api/display';
import type { Raster, Region, Size } from '../../../main/api/types';
import { call } from '../../api/client';
import { useAnswer, type Answer } from '../../api/use-answer';
import type { Layer } from '../../viewer/layer';
import { useDraft } from './draft';
import { usePlace } from './place';
import { useScene } from './scene';
import { useSections } from './sections';
import type { Side } from './subject';
import { finestTile, regionIn } from './tiles';
import { useViewer, type Rendering } from './viewer';

/** Sides whose ranges are within this ratio are in the same units, and so share their levels. */
const SHARED_RATIO = 3;
const LEVEL_STEPS = 16;

const knownLevels = new WeakMap<Raster, Levels>();

function levelsOf({ tiles }: Layer): Levels {
  const { raster } = tiles[0];
  const levels = knownLevels.get(raster) ?? autoLevels(raster.channels);
  knownLevels.set(raster, levels);
  return levels;
}

export function unionOf(all: readonly Levels[]): Levels {
  return fullLevels([Float64Array.from(all.flatMap(({ low, high }) => [low, high]))]);
}

function areAlike(layers: readonly Layer[]): boolean {
  const own = layers.map(levelsOf);
  const union = unionOf(own);
  return own.every(({ low, high }) => union.high - union.low < SHARED_RATIO * (high - low));
}

/** Round levels seldom change from one preview to the next, so "before" need not be painted again. */
function rounded({ low, high }: Levels): Levels {
  const step = roundNumberBelow((high - low) / LEVEL_STEPS);
  return { low: step * Math.floor(low / step), high: step * Math.ceil(high / step) };
}

function automaticLevels(layers: readonly Layer[], rendering: Rendering): Levels[] {
  const own = layers.map(levelsOf);
  if (rendering === 'residual') return own.map(centredLevels);
  return rendering !== 'image' || areAlike(layers) ? own.map(() => rounded(unionOf(own))) : own;
}

/** Unlike things, such as coefficients and their picture, make no sense split down the middle. */
function useFittingLayout(layers: () => readonly Layer[]): void {
  const [draft, scene, viewer] = [useDraft(), useScene(), useViewer()];
  const sections = useSections();
  let wasSplit = false;
  // A slider that overshoots must not rearrange the panes, but coefficients are never like a picture.
  const isHeld = (): boolean =>
    sections.isOn || (Boolean(scene.previewed) && draft.operation?.name !== 'decode');
  watch(
    () => (isHeld() || layers().length < 2 ? undefined : areAlike(layers())),
    (alike) => {
      if (alike === false && viewer.layout === 'split') [viewer.layout, wasSplit] = ['side', true];
      if (alike && wasSplit && viewer.layout === 'side')
        [viewer.layout, wasSplit] = ['split', false];
    },
    { immediate: true },
  );
}

/** A side's pixels. Where a preview covers only a part, the rest shows what lies under it. */
function pictureLayer(
  side: Side,
  details: ReadonlyMap<number, Tile> | undefined,
  under?: Side,
): Layer {
  const tilesOf = ({ key, view }: Side): Tile[] =>
    [view.picture?.overview, details?.get(key)].filter((tile) => tile !== undefined);
  const { shape, picture } = side.view;
  const { width, height } = picture?.overview.region ?? shape;
  const isPart = width < shape.width || height < shape.height;
  const ground = isPart && under && under !== side ? tilesOf(under) : [];
  return { label: side.label, size: shape, tiles: [...ground, ...tilesOf(side)] };
}

/** Fetches what is in sight of a large image more finely than its overview has it. */
function useDetails(image: () => Size): Answer<Map<number, Tile>> {
  const [scene, viewer] = [useScene(), useViewer()];
  const coarse = (): Side[] =>
    scene.sides.filter(({ view }) => (view.picture?.overview.step ?? 1) > 1);
  return useAnswer(
    () => {
      const region = viewer.rendering === 'image' && viewer.pose ? viewer.visible : undefined;
      return region && coarse().length > 0
        ? { region, of: coarse().map(({ key }) => key) }
        : undefined;
    },
    async ({ region }) => {
      const fetch = async (side: Side): Promise<[number, Tile]> => [
        side.key,
        await finestTile(side, region, image()),
      ];
      return new Map(await Promise.all(coarse().map(fetch)));
    },
  );
}

async function derivedLayer(
  side: Side,
  derivation: Exclude<Rendering, 'image'>,
  region: Region,
): Promise<Layer> {
  const ofMean = useScene().before?.data.before === 'mean';
  const { title, tile } = await call('data.derive', {
    data: side.data,
    derivation,
    region,
    ofMean,
  });
  const label = derivation === 'residual' ? title : `${side.label}, ${title}`;
  if (derivation !== 'fourier') return { label, size: side.view.shape, tiles: [tile] };
  return { label, size: tile.raster, tiles: [{ ...tile, region: wholeRegion(tile.raster) }] };
}

function useDerived(image: () => Size): Answer<{ rendering: Rendering; layers: Layer[] }> {
  const [scene, viewer] = [useScene(), useViewer()];
  return useAnswer(
    () => {
      const { rendering } = viewer;
      if (rendering === 'image' || !scene.after?.view.picture) return undefined;
      const isLarge = Math.max(image().width, image().height) > TILE_SIDE;
      const chosen = rendering === 'fourier' ? viewer.region : undefined;
      const region = chosen ?? (isLarge ? viewer.visible : undefined) ?? wholeRegion(image());
      return { rendering, region, of: scene.sides.map(({ key }) => key) };
    },
    async ({ rendering, region }) => {
      const sides = rendering === 'residual' ? scene.sides.slice(-1) : scene.sides;
      const derive = (side: Side): Promise<Layer> =>
        derivedLayer(side, rendering, regionIn(side, region, image()));
      return { rendering, layers: await Promise.all(sides.map(derive)) };
    },
    () => viewer.rendering,
  );
}

/** The pictures in the viewer, ready to paint: before, if there is one, and then after. */
export const useLayers = defineStore('layers', () => {
  const [scene, viewer] = [useScene(), useViewer()];
  const size = (): Size => scene.after?.view.shape ?? { width: 1, height: 1 };
  const details = useDetails(size).value;
  const { value: derived, failure } = useDerived(size);

  /** It lags behind the user's choice until that view has been computed. */
  const rendering = computed(() => derived.value?.rendering ?? 'image');
  const [place, sections] = [usePlace(), useSections()];
  const pictures = computed(() => {
    // A stored slice is fetched as a frame, which has all its pixels however large the stack is.
    const cut = (place.projected || scene.previewed) && sections.layersOf('xy');
    const sides = scene.sides.filter(({ view }) => view.picture);
    return cut || sides.map((side) => pictureLayer(side, details.value, scene.before));
  });
  const bare = computed(() => derived.value?.layers ?? pictures.value);
  const all = computed(() => {
    // A star covers so few pixels that automatic levels would burn out a close pair.
    const isStar = rendering.value === 'image' && scene.findings?.summary.scene === 'compact';
    const ofVolumes =
      rendering.value === 'image' ? sections.cuts?.map(({ levels }) => levels) : undefined;
    const automatic = isStar
      ? bare.value.map(({ tiles }) => fullLevels(tiles[0].raster.channels))
      : (ofVolumes ?? automaticLevels(bare.value, rendering.value));
    const isSigned = rendering.value === 'residual';
    const look: Appearance = {
      log: viewer.log && !isSigned && rendering.value !== 'fourier',
      colourMap: isSigned && viewer.colourMap === 'grey' ? 'diverging' : viewer.colourMap,
    };
    return bare.value.map((layer, index) => ({
      ...layer,
      appearance: { ...look, levels: viewer.levels ?? automatic[index] },
    }));
  });
  /** Frequencies run from −0.5 to 0.5 along both axes, so the Fourier view is square. */
  const image = computed((): Size => {
    if (rendering.value !== 'fourier') return size();
    const { width, height } = bare.value[bare.value.length - 1].size;
    return { width: Math.max(width, height), height: Math.max(width, height) };
  });

  useFittingLayout(() => pictures.value);

  return { all, bare, image, rendering, failure };
});
