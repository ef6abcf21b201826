import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { fileStemOf } from '../../../main/api/display';
import type { Mark, TableFigure } from '../../../main/api/types';
import { bridge, call } from '../../api/client';
import { useStatus } from '../../stores/status';
import { useScene } from './scene';
import { useSubject } from './subject';
import { useViewer } from './viewer';

/** The tables of what is on show, and their marks on it. */
export const useTables = defineStore('tables', () => {
  const [scene, status, subject, viewer] = [useScene(), useStatus(), useSubject(), useViewer()];

  const all = computed(
    () => scene.findings?.figures.filter((figure) => figure.kind === 'table') ?? [],
  );
  const open = computed(() => all.value.find(({ id }) => viewer.tab === `table-${id}`));
  /** Rings would hide a picture's stars, so they show only with their table. Ticks hide nothing. */
  const marked = computed(() => {
    if (open.value?.marks) return open.value;
    return scene.after?.view.spectrum ? all.value.find(({ marks }) => marks) : undefined;
  });
  const marks = computed<readonly Mark[]>(() => marked.value?.marks ?? []);
  /** The index of the row that the user has picked, in the marked table. */
  const chosen = ref<number>();
  watch(marked, () => (chosen.value = undefined));

  /** Picks the row whose mark is nearest, if that is within reach, and opens its table. */
  function chooseNear(place: Mark, reach: number): void {
    const distances = marks.value.map(({ x, y = 0 }) =>
      Math.hypot(x - place.x, y - (place.y ?? 0)),
    );
    const least = distances.reduce((nearest, distance) => Math.min(nearest, distance), Infinity);
    if (!marked.value || least > reach) return;
    chosen.value = distances.indexOf(least);
    viewer.tab = `table-${marked.value.id}`;
  }

  async function save({ id }: TableFigure): Promise<void> {
    const of = scene.previewed?.id ?? subject.current?.id;
    const name = `${fileStemOf(subject.item?.name ?? 'result')}-${id}.csv`;
    const output = await bridge.chooseOutput(name, [{ name: 'CSV', extensions: ['csv'] }]);
    if (!output || of === undefined) return;
    await call('table.export', { of, table: id, token: output.token });
    await bridge.deliver(output);
    status.say(`Exported ${output.name}`);
  }

  return { marked, marks, chosen, chooseNear, save };
});
