<script setup lang="ts">
import { Crop, Play } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Region, Size } from '../../../main/api/types';
import { useAnswer } from '../../api/use-answer';
import AppButton from '../../controls/AppButton.vue';
import DataTable from '../../controls/DataTable.vue';
import EmptyState from '../../controls/EmptyState.vue';
import LinePlot from '../../plots/LinePlot.vue';
import type { Line } from '../../plots/plot-options';
import { useStatus } from '../../stores/status';
import type { Point } from '../../viewer/camera';
import { crop, runOnRegion } from '../state/actions';
import { useDraft } from '../state/draft';
import { useScene } from '../state/scene';
import type { Side } from '../state/subject';
import { finestTile, regionIn } from '../state/tiles';
import { useViewer } from '../state/viewer';
import { pointCountOf, profileOf, statisticsOf } from '../../viewer/measure';

const props = defineProps<{ image: Size }>();
const [draft, scene, viewer] = [useDraft(), useScene(), useViewer()];

const COLUMNS = ['Of', 'Mean', 'Deviation', 'Least', 'Greatest'];

const pixelSize = computed(() => scene.after?.view.metadata.pixelSize ?? { value: 1, unit: 'px' });
const keys = (): number[] => scene.sides.map(({ key }) => key);

/** An area too large to fetch in full is measured on means of pixels, and says so. */
const labelOf = ({ label }: Side, step: number): string =>
  step > 1 ? `${label} (${step} × ${step} means)` : label;

async function trace(side: Side, [from, to]: readonly [Point, Point]): Promise<Line> {
  const { image } = props;
  const [left, top] = [Math.min(from.x, to.x) - 1, Math.min(from.y, to.y) - 1];
  const [width, height] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  const tile = await finestTile(side, { left, top, width: width + 3, height: height + 3 }, image);
  const scale = side.view.shape.width / image.width;
  const placed = ({ x, y }: Point): Point => ({ x: (x + 0.5) * scale, y: (y + 0.5) * scale });
  const length = Math.hypot(width, height);
  const y = profileOf(tile, placed(from), placed(to), pointCountOf(length));
  const { value: across, height: down = across } = pixelSize.value;
  const distance = Math.hypot(width * across, height * down);
  const x = y.map((_, index) => (distance * index) / Math.max(y.length - 1, 1));
  return { label: labelOf(side, tile.step), x, y, quiet: side === scene.before };
}

async function survey(side: Side, region: Region): Promise<(string | number | null)[]> {
  const tile = await finestTile(side, region, props.image);
  const found = statisticsOf(tile, regionIn(side, region, props.image));
  const numbers = [found?.mean, found?.deviation, found?.min, found?.max];
  return [labelOf(side, tile.step), ...numbers.map((number) => number ?? null)];
}

function act(action: (region: Region) => Promise<void>): void {
  void useStatus().attempt(() => viewer.region && action(viewer.region));
}

const { value: lines } = useAnswer(
  () => viewer.line && { line: viewer.line, of: keys() },
  ({ line }) => Promise.all(scene.sides.map((side) => trace(side, line))),
);
const { value: rows } = useAnswer(
  () => viewer.region && { region: viewer.region, of: keys() },
  ({ region }) => Promise.all(scene.sides.map((side) => survey(side, region))),
);
</script>

<template>
  <div v-if="viewer.line || viewer.region" class="measures">
    <LinePlot
      v-if="lines"
      label="Line profile"
      :lines="lines"
      :x-axis="{ label: 'Distance', unit: pixelSize.unit }"
      :y-axis="{ label: '', unit: scene.after?.view.metadata.valueUnit }"
    />
    <div v-if="rows && viewer.region" class="region stack">
      <p class="small numeric">
        {{ viewer.region.width }} × {{ viewer.region.height }} pixels
        <span class="muted">from column {{ viewer.region.left }}, row {{ viewer.region.top }}</span>
      </p>
      <DataTable label="Region statistics" :columns="COLUMNS" :rows="rows" :digits="4" />
      <div class="row">
        <AppButton :icon="Crop" :disabled="scene.previewed !== undefined" @click="act(crop)"
          >Crop</AppButton
        >
        <AppButton
          v-if="draft.operation?.parameters.region && draft.operation.name !== 'crop'"
          :icon="Play"
          @click="act(runOnRegion)"
          >{{ draft.operation.label }} this region</AppButton
        >
      </div>
    </div>
  </div>
  <EmptyState
    v-else
    text="Drag on the image with the line tool (L) for a profile, or with the region tool (R) to measure, crop or restore a part."
  />
</template>

<style scoped>
.measures {
  display: flex;
  gap: 16px;
  height: 100%;
}

.region {
  gap: 4px;
  min-width: 0;
  max-width: 52%;
}
</style>
