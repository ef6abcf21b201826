import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import type { ColourMap, Levels } from '../../../main/api/display';
import type { Derivation } from '../../../main/api/routes/workbench';
import type { Region } from '../../../main/api/types';
import type { Camera, Point, Pose } from '../../viewer/camera';

export type Layout = 'split' | 'side' | 'before' | 'after';
export type Rendering = 'image' | Derivation;
/** `mark` picks the star or the line that a PSF is measured from. */
export type Tool = 'pan' | 'line' | 'region' | 'mark';
export type DockTab = 'details' | 'levels' | 'measure' | 'history' | `table-${string}`;

/** How the user is looking at the data. None of it changes a result. */
export const useViewer = defineStore('viewer', () => {
  const state = {
    layout: ref<Layout>('split'),
    /** "Before" is the mean of the frames, where there is one, and not a single frame. */
    showsMean: ref(false),
    rendering: ref<Rendering>('image'),
    tool: ref<Tool>('pan'),
    tab: ref<DockTab>('details'),
    split: ref(0.5),
    log: ref(false),
    colourMap: ref<ColourMap>('grey'),
    /** Undefined while they are automatic. */
    levels: shallowRef<Levels>(),
    /** Undefined while the image fits the pane. The Fourier view has a pose of its own. */
    pose: shallowRef<Pose>(),
    fourierPose: shallowRef<Pose>(),
    camera: shallowRef<Camera>(),
    /** The part of the image that is in sight. */
    visible: shallowRef<Region>(),
    /** The part of a spectrum's axis that is in sight, where that is not all of it. */
    span: shallowRef<{ readonly min: number; readonly max: number }>(),
    cursor: shallowRef<Point>(),
    line: shallowRef<readonly [Point, Point]>(),
    region: shallowRef<Region>(),
  };

  function clearShapes(): void {
    state.line.value = state.region.value = undefined;
    state.tool.value = 'pan';
  }

  function moveTo(pose: Pose | undefined): void {
    state[state.rendering.value === 'fourier' ? 'fourierPose' : 'pose'].value = pose;
  }

  /** For data of another size, where the old places mean nothing. */
  function reset(): void {
    const { pose, fourierPose, visible, cursor, levels } = state;
    pose.value = fourierPose.value = visible.value = cursor.value = levels.value = undefined;
    state.rendering.value = 'image';
    clearShapes();
  }

  watch(state.rendering, () => (state.levels.value = undefined));
  watch(state.tool, (tool) => {
    if (tool === 'line' || tool === 'region') state.tab.value = 'measure';
    if (tool !== 'pan' && state.rendering.value === 'fourier') state.rendering.value = 'image';
  });

  return { ...state, clearShapes, moveTo, reset };
});
