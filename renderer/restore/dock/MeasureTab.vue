<script setup lang="ts">
import { computed } from 'vue';
import type { Region, Size } from '../../../main/api/types';
import { useAnswer } from '../../api/use-answer';
import DataTable from '../../controls/DataTable.vue';
import EmptyState from '../../controls/EmptyState.vue';
import LinePlot from '../../plots/LinePlot.vue';
import type { Line } from '../../plots/plot-options';
import type { Point } from '../../viewer/camera';
import { useScene } from '../state/scene';
import type { Side } from '../state/subject';
import { finestTile, regionIn } from '../state/tiles';
import { useViewer } from '../state/viewer';
import { pointCountOf, profileOf, statisticsOf } from './measure';

const props = defineProps<{ image: Size }>();
const [scene, viewer] = [useScene(), useViewer()];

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
  const x = y.map(
    (_, index) => (pixelSize.value.value * length * index) / Math.max(y.length - 1, 1),
  );
  return { label: labelOf(side, tile.step), x, y, quiet: side === scene.before };
}

async function survey(side: Side, region: Region): Promise<(string | number | null)[]> {
  const tile = await finestTile(side, region, props.image);
  const found = statisticsOf(tile, regionIn(side, region, props.image));
  const numbers = [found?.mean, found?.deviation, found?.min, found?.max];
  return [labelOf(side, tile.step), ...numbers.map((number) => number ?? null)];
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
    </div>
  </div>
  <EmptyState
    v-else
    text="Drag on the image with the line tool (L) for a profile, or with the region tool (R) for statistics and the region's own Fourier view."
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
