import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { StackSections } from '../../../main/api/data-view';
import { sliceAspectOf, type Cut } from '../../../main/api/display';
import type { Size } from '../../../main/api/types';
import { call } from '../../api/client';
import { useAnswer } from '../../api/use-answer';
import type { Layer } from '../../viewer/layer';
import { usePlace } from './place';
import { useScene } from './scene';
import { useSubject } from './subject';

export type Direction = 'xy' | 'xz' | 'yz';

/** The sections of the z-stack on show, before and after. */
export const useSections = defineStore('sections', () => {
  const [place, scene, subject] = [usePlace(), useScene(), useSubject()];
  /** A preview that is not of a volume is one picture. */
  const isOn = computed(
    () => place.axes !== undefined && (!scene.previewed || scene.previewed.isVolume),
  );
  const sides = computed(() => scene.sides.filter(({ view }) => view.shape.kind === 'series'));
  const where = computed((): Cut =>
    place.projected ? 'maximum' : { ...place.point, z: place.place.z },
  );

  const { value: answer, failure } = useAnswer(
    () => {
      if (!isOn.value) return undefined;
      const { frame } = subject;
      return { where: where.value, of: sides.value.map(({ data }) => ({ ...data, frame })) };
    },
    (asked) =>
      Promise.all(asked.of.map((data) => call('data.sections', { data, where: asked.where }))),
    () => subject.current?.id,
  );
  /** One for each side of the scene. */
  const cuts = computed((): StackSections[] | undefined =>
    answer.value?.length === scene.sides.length ? answer.value : undefined,
  );
  /** Pixels for each slice, at which the side views have their true shape. */
  const aspect = computed(() => (scene.after && sliceAspectOf(scene.after.view.metadata)) ?? 1);

  /** In voxels. */
  function sizeOf(direction: Direction): Size {
    const { width = 1, height = 1 } = scene.after?.view.shape ?? {};
    const depth = place.axes?.slices ?? 1;
    return { xy: { width, height }, xz: { width, height: depth }, yz: { width: depth, height } }[
      direction
    ];
  }

  /** A preview covers only a part, and the rest shows what lies under it. */
  function layersOf(direction: Direction): Layer[] | undefined {
    const all = cuts.value;
    return all?.map((own, index) => {
      const ground = scene.previewed && index > 0 ? all[0][direction] : undefined;
      const tiles = [ground, own[direction]].filter((tile) => tile !== undefined);
      return { label: scene.sides[index].label, size: sizeOf(direction), tiles };
    });
  }

  return { isOn, cuts, aspect, failure, sizeOf, layersOf };
});
