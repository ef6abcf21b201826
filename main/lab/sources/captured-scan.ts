import { resampleScene } from '../../../native-sim/device/projector';
import { drawScene } from '../../../native-sim/scenes';
import type { ScanGeometry } from '../../core/data/dataset';
import type { Plane } from '../../core/data/plane';
import { greyOf } from '../../core/data/raster';
import { journeyOf } from '../../core/operations/forecast/forecast';
import { rowOf } from '../../core/spectra/sampling';
import { benchOf } from '../capture/device/bench';
import { readPicture } from '../capture/storage/capture-files';
import type { StoredCapture } from '../capture/storage/stored-capture';
import { sceneOf } from './source-names';

/** What the simulated sensor looked at: the copy that the capture keeps, or a built-in scene. */
async function sceneIn({ folder, manifest: { scene } }: StoredCapture): Promise<Plane | undefined> {
  if (scene?.copy) return readPicture(folder, 'scene', scene.copy);
  const description = scene && sceneOf(scene.name);
  const drawn = description === undefined ? undefined : drawScene(description);
  if (drawn?.kind === 'spectrum') return rowOf(drawn.y);
  return drawn?.kind === 'image' ? greyOf(drawn.raster) : undefined;
}

/** Undefined for a capture with no plan. */
export function scanOf(capture: StoredCapture): ScanGeometry | undefined {
  const { manifest } = capture;
  const { plan, profile, recording } = manifest;
  return (
    plan && {
      shifts: capture.groups().map(([first]) => first.position),
      factor: plan.factor,
      optics: profile.optics,
      plan: plan.name,
      exposures: recording.average,
      // The simulator does not wait out its exposures and moves, so its clock says nothing.
      duration: manifest.scene ? journeyOf(plan, benchOf(manifest)).duration : capture.seconds,
      async scene(size) {
        const scene = await sceneIn(capture);
        return scene && resampleScene(scene, size);
      },
    }
  );
}
