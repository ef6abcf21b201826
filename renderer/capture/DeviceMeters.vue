<script setup lang="ts">
import { computed } from 'vue';
import {
  appliedKinds,
  countFaults,
  type CaptureCounts,
  type CaptureDescription,
  type FrameView,
} from '../../main/api/capture';
import { formatCount, formatNumber } from '../../main/api/display';

const props = defineProps<{
  view: FrameView;
  /** While the device runs. */
  counts?: CaptureCounts;
  /** For a stored capture. */
  description?: CaptureDescription;
}>();

interface Meter {
  readonly label: string;
  readonly value: string;
  readonly isBad?: boolean;
}

const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

const isSaturated = computed(() => props.view.saturatedShare > 0 || props.view.clippedReadings > 0);

function saturation({ saturatedShare, clippedReadings }: FrameView): string {
  if (saturatedShare > 0) return `${percent(saturatedShare)} of cells`;
  return clippedReadings > 0 ? `${formatCount(clippedReadings, 'reading')} clipped` : 'none';
}

function lostFrames(): Meter {
  const { dropped, corrupt } = props.counts ?? countFaults(props.description?.faults ?? []);
  const parts = [dropped > 0 && `${dropped} dropped`, corrupt > 0 && `${corrupt} corrupt`];
  const value = parts.filter(Boolean).join(', ');
  return { label: 'Lost frames', value: value || 'none', isBad: value !== '' };
}

const meters = computed((): Meter[] => {
  const { view, counts, description } = props;
  const calibrations = (counts ?? description)?.calibrations ?? {};
  const { dx, dy } = view.position;
  const rate = counts && {
    label: 'Frame rate',
    value: `${formatNumber(counts.framesPerSecond, 3)} Hz`,
  };
  return [
    { label: 'Saturation', value: saturation(view), isBad: isSaturated.value },
    ...(rate ? [rate] : []),
    lostFrames(),
    { label: 'Averaged', value: formatCount(view.averaged, 'exposure') },
    { label: 'Calibration', value: appliedKinds(calibrations).join(' and ') || 'none' },
    { label: 'Stage', value: `${formatNumber(dx, 3)}, ${formatNumber(dy, 3)} px` },
  ];
});
</script>

<template>
  <section aria-label="Meters">
    <dl class="numeric">
      <dt>Brightest cell</dt>
      <dd v-if="view.peakLevel === undefined">
        {{ formatNumber(view.peak, 3) }} {{ view.valueUnit }}
      </dd>
      <template v-else>
        <dd>{{ percent(Math.min(view.peakLevel, 1)) }} full</dd>
        <dd class="level" :class="{ full: isSaturated }" aria-hidden="true">
          <i :style="{ width: `${100 * Math.min(view.peakLevel, 1)}%` }" />
        </dd>
      </template>
      <template v-for="{ label, value, isBad } in meters" :key="label">
        <dt>{{ label }}</dt>
        <dd :class="{ bad: isBad }">{{ value }}</dd>
      </template>
    </dl>
  </section>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 8px 10px;
  padding: 14px;
}

dt {
  color: var(--text-muted);
}

dd {
  font-weight: 500;
  text-align: right;
}

.bad {
  color: var(--danger);
}

.level {
  grid-column: 1 / -1;
  height: 5px;
  margin: -2px 0 4px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}

.level i {
  display: block;
  height: 100%;
  background: var(--success);
}

.full i {
  background: var(--danger);
}
</style>
