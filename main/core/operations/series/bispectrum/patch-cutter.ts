import type { Plane, Size } from '../../../data/plane';
import type { Arena } from '../../../kernels/arena';
import { engine } from '../../../kernels/engine';
import { Grid } from '../../../kernels/grid';
import type { Slots } from './accumulator';
import type { Tile } from './mosaic';

const PLACE_FIELDS = 3;

export interface Windowing {
  readonly window: Plane;
  readonly gain: number;
}

/** Takes the spectra of a frame's patches, each windowed about its own mean level. */
export class PatchCutter {
  /** The level that each patch had in the latest frame. */
  readonly levels: Float32Array;
  private readonly channels: Float32Array;
  private readonly places: Float32Array;
  private readonly window: Plane;
  private readonly gain: number;
  private readonly grid: Grid;
  private readonly scratchBytes: number;
  private readonly lineBytes: number;

  constructor(
    private readonly frame: Size & { readonly channelCount: number },
    { window, gain }: Windowing,
    tileCount: number,
    arena: Arena,
  ) {
    this.levels = arena.floats(tileCount);
    this.channels = arena.floats(frame.width * frame.height * frame.channelCount);
    this.places = arena.floats(PLACE_FIELDS * tileCount);
    this.window = arena.copy(window);
    this.gain = gain;
    this.grid = Grid.of(window);
    this.lineBytes = this.grid.strips.scratchBytes ?? 0;
    const blockBytes = this.grid.createBlocks(arena).byteLength;
    this.scratchBytes = this.lineBytes + window.data.byteLength + blockBytes;
  }

  /** @param tiles Where the patches lie in this frame, which is mirrored beyond its edges. */
  transform(planes: readonly Plane[], tiles: readonly Tile[], { spectra, stride }: Slots): void {
    const { frame, channels, places, window, scratchBytes } = this;
    planes.forEach(({ data }, channel) => channels.set(data, channel * data.length));
    places.set(tiles.flatMap(({ left, top, channel }) => [left, top, channel]));
    engine().run(
      'transformPatches',
      { items: tiles.length, samples: tiles.length * window.data.length, scratchBytes },
      {
        lineBytes: this.lineBytes,
        grid: this.grid.address,
        frame: channels,
        width: frame.width,
        height: frame.height,
        places,
        window: window.data,
        gain: this.gain,
        levels: this.levels,
        spectra,
        stride,
      },
    );
  }
}
