import { defineStore } from 'pinia';
import { computed, watch } from 'vue';
import type { Findings } from '../../../main/api/routes/workbench';
import type { Size } from '../../../main/api/types';
import { originOf } from '../../library/describe';
import { useSession } from '../../stores/session';
import { useDraft } from './draft';
import { usePlace } from './place';
import { usePreview } from './preview';
import { beforeSide, sideOf, useSubject, type Side } from './subject';
import { useViewer } from './viewer';

/** Shapes that differ by less than this can be laid over each other. */
const ASPECT_TOLERANCE = 0.02;

function areComparable({ view: first }: Side, { view: second }: Side): boolean {
  if (first.spectrum && second.spectrum) return true;
  if (!first.picture || !second.picture) return false;
  const aspectOf = ({ width, height }: Size): number => width / height;
  return Math.abs(aspectOf(first.shape) / aspectOf(second.shape) - 1) < ASPECT_TOLERANCE;
}

/** What the viewer shows: the preview while there is one, and otherwise the selected item. */
export const useScene = defineStore('scene', () => {
  const subject = useSubject();
  const draft = useDraft();
  const preview = usePreview();
  const viewer = useViewer();
  const place = usePlace();

  const previewed = computed(() => (draft.edited ? preview.current : undefined));
  const pair = computed(() => {
    if (!previewed.value) return subject.current;
    const { id: of, view, before, mean } = previewed.value;
    const ownBefore = before && beforeSide({ of, before: true }, before);
    const rival = subject.rival && subject.current?.before;
    return {
      after: sideOf(
        'Preview',
        { of, frame: previewed.value.isVolume ? place.place.z : undefined },
        view,
      ),
      before: rival ?? ownBefore ?? draft.data,
      mean: mean && !rival ? beforeSide({ of, before: 'mean' }, mean) : undefined,
    };
  });
  const after = computed(() => pair.value?.after);
  const before = computed(() => {
    const other = (viewer.showsMean && pair.value?.mean) || pair.value?.before;
    const isCut = !previewed.value && !subject.rival && operation.value === 'crop';
    return other && after.value && !isCut && areComparable(other, after.value) ? other : undefined;
  });
  const hasMean = computed(() => pair.value?.mean !== undefined);
  const sides = computed(() => [before.value, after.value].filter((side) => side !== undefined));
  const findings = computed<Findings | undefined>(
    () => previewed.value ?? subject.current?.details,
  );
  /** The job that the findings are of. */
  const operation = computed(
    () => (previewed.value ? draft.current : subject.current?.details?.draft)?.operation,
  );
  const frameCount = computed(() =>
    previewed.value ? 1 : Math.max(1, ...sides.value.map(({ view }) => view.shape.frameCount)),
  );
  const hasResidual = computed(
    () => !subject.rival && before.value?.view.shape.width === after.value?.view.shape.width,
  );

  // The view stays put among the results of one source, so that they can be flicked through.
  watch(() => {
    const origin = subject.item && originOf(subject.item, useSession().items);
    const { width, height } = after.value?.view.shape ?? {};
    return [origin?.id, width, height].join();
  }, viewer.reset);
  watch(hasResidual, (has) => {
    if (!has && viewer.rendering === 'residual') viewer.rendering = 'image';
  });

  return { previewed, before, after, sides, findings, operation, frameCount, hasMean, hasResidual };
});
