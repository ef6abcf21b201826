import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Pattern, ScanPlan } from '../../main/api/routes/scan';
import type { Shift, Values } from '../../main/api/types';
import { call } from '../api/client';
import { useAnswer } from '../api/use-answer';
import { useCaptureStore } from '../capture/capture-store';
import { useKept } from '../stores/kept';
import { useStatus } from '../stores/status';

const FIRST_FACTOR = 4;
const MAX_UNDONE = 100;

/** The plan being edited, with the ones before it. */
export const usePlanStore = defineStore('plan', () => {
  const plan = shallowRef<ScanPlan>();
  const earlier = shallowRef<readonly ScanPlan[]>([]);
  /** The index of the position that the keyboard acts on. */
  const selected = ref(0);

  /** @param continues Joins the change before it in one step of Undo, as the moves of a drag do. */
  function replace(next: ScanPlan, continues = false): void {
    if (plan.value && !continues) earlier.value = [...earlier.value, plan.value].slice(-MAX_UNDONE);
    plan.value = next;
    selected.value = Math.min(selected.value, next.positions.length - 1);
  }

  function undo(): void {
    const last = earlier.value.at(-1);
    earlier.value = earlier.value.slice(0, -1);
    if (last) replace(last, true);
  }

  /** Changes a copy of the positions. A name that came from the pattern no longer holds after that. */
  function edit(change: (positions: Shift[]) => unknown, continues = false): void {
    if (!plan.value) return;
    const { name, factor, pattern } = plan.value;
    const positions = [...plan.value.positions];
    change(positions);
    const renamed = name.replace(new RegExp(`(dithered )?${pattern}$`), 'custom');
    replace({ name: renamed, factor, pattern: 'custom', positions }, continues);
  }

  function move(index: number, position: Shift, continues = false): void {
    edit((positions) => (positions[index] = position), continues);
  }

  function add(position: Shift): void {
    edit((positions) => (selected.value = positions.push(position) - 1));
  }

  function remove(index: number): void {
    if (plan.value?.positions.length !== 1) edit((positions) => positions.splice(index, 1));
  }

  /** Visits the selected position one place earlier or later. */
  function reorder(by: -1 | 1): void {
    const [from, to] = [selected.value, selected.value + by];
    if (!plan.value?.positions[to]) return;
    edit((positions) => positions.splice(to, 0, ...positions.splice(from, 1)));
    selected.value = to;
  }

  useKept(
    'plan',
    () => plan.value && { ...plan.value, positions: [...plan.value.positions] },
    (kept) => kept && replace(kept as ScanPlan),
  );
  return { plan, earlier, selected, replace, undo, move, add, remove, reorder };
});

/** What the lab works out for the plan, with the device as the Capture workspace has it. */
export const useForecastStore = defineStore('forecast', () => {
  const plans = usePlanStore();
  const capture = useCaptureStore();
  const assumed = shallowRef<Values>({});
  const device = computed(() => ({ driver: capture.driver, settings: capture.settings }));
  const { value: setup } = useAnswer(
    () => ({}),
    (nothing) => call('scan.setup', nothing),
  );
  const { value: forecast, failure } = useAnswer(
    () => plans.plan && { plan: plans.plan, device: device.value, assumed: assumed.value },
    (question) => call('scan.forecast', question),
  );
  const isLine = computed(() => /[x×]\s*1\s*$/i.test(String(capture.settings.size)));
  /** Only whole-pixel steps take a pattern behind the origin. */
  const isDithered = computed(
    () => plans.plan?.pattern !== 'custom' && !!plans.plan?.positions.some(({ dx }) => dx < 0),
  );
  let requests = 0;

  async function applyPattern(
    factor: number,
    pattern: Pattern,
    dither = isDithered.value,
  ): Promise<void> {
    const request = ++requests;
    // Settings that the device refuses are reported by the forecast, and must not block planning.
    const usable = capture.isValid ? device.value : {};
    const made = await useStatus().attempt(() =>
      call('scan.create', { factor, pattern, dither, device: usable }),
    );
    if (made && request === requests) plans.replace(made);
  }

  watch(
    isLine,
    () => {
      const { factor = FIRST_FACTOR, pattern = 'raster' } = plans.plan ?? {};
      if (pattern !== 'custom') void applyPattern(factor, pattern);
    },
    { immediate: !plans.plan },
  );

  useKept(
    'assumed',
    () => assumed.value,
    (kept) => (assumed.value = kept ?? assumed.value),
  );
  return { setup, assumed, forecast, failure, isLine, isDithered, applyPattern };
});
