import { defineStore } from 'pinia';
import { computed, nextTick, shallowRef, watch } from 'vue';
import { TILE_SIDE } from '../../../main/api/data-view';
import { centralPart, frameAtPlace, overlapOf, wholeRegion } from '../../../main/api/display';
import { failureOf } from '../../../main/api/failure';
import type { Draft, Preview } from '../../../main/api/routes/workbench';
import type { DataShape, Region, Size } from '../../../main/api/types';
import { call } from '../../api/client';
import { runJob } from '../../api/run-job';
import { usePreferences } from '../../stores/preferences';
import type { Point } from '../../viewer/camera';
import { useDraft } from './draft';
import { usePlace } from './place';
import { useViewer } from './viewer';

/** A preview younger than this may finish, or a moving slider would never see one. */
const GRACE_MS = 200;
const QUIET_MS = 300;
/** Above this, only what is in sight is previewed, and a series not at all. */
const MAX_PIXELS = TILE_SIDE ** 2;
const LARGEST_PART = 1024;
/** A part that is more of the image than this saves too little to be worth a run of its own. */
const PART_SHARE = 0.6;

/** A volume is previewed on a column of about this many voxels, which takes a second or two. */
const VOLUME_PART = { voxels: 130_000, minSide: 32 };

const areaOf = ({ width, height }: Size): number => width * height;

/** The regions to compute, in order. Undefined stands for the whole. */
export function stagesOf(shape: DataShape, visible?: Region): (Region | undefined)[] {
  if (shape.kind !== 'image')
    return areaOf(shape) * shape.frameCount > MAX_PIXELS ? [] : [undefined];
  const whole = wholeRegion(shape);
  const part = centralPart((visible && overlapOf(visible, whole)) ?? whole, LARGEST_PART);
  if (areaOf(shape) > MAX_PIXELS) return [part];
  return areaOf(part) < PART_SHARE * areaOf(shape) ? [part, undefined] : [undefined];
}

/** The part of a volume about a point, as wide as a quick preview allows. */
export function partAround(point: Point, size: Size, slices: number): Region {
  const side = Math.max(Math.floor(Math.sqrt(VOLUME_PART.voxels / slices)), VOLUME_PART.minSide);
  const [width, height] = [Math.min(side, size.width), Math.min(side, size.height)];
  const start = (middle: number, length: number, whole: number): number =>
    Math.max(Math.min(middle - (length >> 1), whole - length), 0);
  return {
    left: start(point.x, width, size.width),
    top: start(point.y, height, size.height),
    width,
    height,
  };
}

interface Wish {
  /** Of a z-stack, a frame of the volume on show. */
  readonly frame?: number;
  readonly draft: Draft;
  readonly stages: readonly (Region | undefined)[];
}

/** Runs the newest wish, and drops those that it has overtaken. */
class PreviewRunner {
  private wish?: Wish;
  private running?: { job: string; since: number };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly show: (preview: Preview | undefined) => void) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  want(wish: Wish | undefined): void {
    this.wish = wish;
    clearTimeout(this.timer);
    if (!wish) return this.stop();
    if (!this.running) return void this.run(wish);
    const wait = this.running.since + GRACE_MS - performance.now();
    this.timer = setTimeout(() => void this.run(wish), wait);
  }

  private stop(): void {
    if (this.running) call('job.cancel', { job: this.running.job }).catch(() => undefined);
    this.running = undefined;
    this.show(undefined);
  }

  private async run(wish: Wish): Promise<void> {
    const { draft, stages, frame } = wish;
    const own = (this.running = { job: '', since: performance.now() });
    clearTimeout(this.timer);
    try {
      for (const region of stages) {
        const start = (job: string): Promise<Preview> =>
          call('draft.preview', { job: (own.job = job), draft, region, frame });
        const preview = await runJob('Preview', start, QUIET_MS);
        if (this.running !== own) return;
        this.show(preview);
        if (preview.whole || this.wish !== wish) break;
      }
    } catch (error) {
      if (this.running !== own) return;
      if (this.wish === wish) this.fail(error);
    }
    this.running = undefined;
    if (this.wish && this.wish !== wish) void this.run(this.wish);
  }

  private fail(error: unknown): void {
    const failure = failureOf(error);
    if (failure.kind !== 'cancelled') useDraft().failure = failure;
    this.show(undefined);
  }
}

/** What the draft would give, kept up with the sliders. */
export const usePreview = defineStore('preview', () => {
  const draft = useDraft();
  const viewer = useViewer();
  const preferences = usePreferences();
  const current = shallowRef<Preview>();
  /** A full run of these very settings is under way. */
  const superseded = shallowRef<Draft>();
  /** The PSF is still being found, and a preview would only do that a second time. */
  const held = shallowRef(false);
  const runner = new PreviewRunner((preview) => (current.value = preview));
  const live = computed(() => preferences.stored.livePreview ?? true);
  const place = usePlace();
  const axes = computed(() => (draft.operation?.name === 'restore' ? place.axes : undefined));
  const frame = computed(() => axes.value && frameAtPlace(axes.value, { ...place.place, z: 0 }));
  const stages = computed(() => {
    const shape = draft.data?.view.shape;
    if (!shape) return [];
    return axes.value
      ? [partAround(place.point, shape, axes.value.slices)]
      : stagesOf(shape, viewer.visible);
  });
  /** Where the whole is never computed, the preview follows the view. */
  const followed = computed(() => JSON.stringify([stages.value.at(-1), frame.value]));

  function refresh(): void {
    const isDue = live.value && draft.edited && !draft.awaitedPsf && stages.value.length > 0;
    const wanted = isDue ? draft.current : undefined;
    const shown = current.value;
    if (wanted && (wanted === superseded.value || held.value)) {
      runner.want(undefined);
      current.value = shown;
    } else runner.want(wanted && { draft: wanted, stages: stages.value, frame: frame.value });
  }

  watch(
    [() => draft.current, () => draft.edited, () => draft.data, () => draft.awaitedPsf, live, held],
    refresh,
  );
  // A run takes over from its preview, and cancelling the run must not bring the preview back.
  watch(superseded, (run) => run && refresh());
  watch(followed, () => current.value?.whole || refresh());

  /** Resolves when a quick preview has been painted, so that lesser work does not hold it up. */
  async function giveWay(): Promise<void> {
    await nextTick();
    if (!runner.isBusy) return;
    await new Promise<void>((resolve) => {
      const stop = watch(current, () => requestAnimationFrame(() => setTimeout(resolve)));
      setTimeout(() => resolve(stop()), GRACE_MS);
    });
  }

  return {
    current,
    live,
    superseded,
    held,
    giveWay,
    possible: computed(() => stages.value.length > 0),
  };
});
