import type { Handlers } from '../../../api/route';
import type { workbenchRoutes } from '../../../api/routes/workbench';
import { sameSize } from '../../../core/data/plane';
import { overlapOf } from '../../../core/data/region';
import { InputError } from '../../../core/input-error';
import type { LabParts } from '../lab';
import { Semaphore } from '../../workers/semaphore';
import { sourceOf } from './drafts';
import type { FrameStore } from './frame-store';
import { StackStore } from './stack-store';
import type { Frame, Pixels } from '../../views/frames';

type All = Handlers<typeof workbenchRoutes>;
type Name = `data.${string}` | 'item.thumbnail';

function pixelsOf({ pixels, view }: Frame): Pixels {
  if (pixels) return pixels;
  throw new InputError(`This view is for images, and the data is a ${view.shape.kind}.`);
}

/** The routes that give the window something to draw. */
export function dataHandlers(lab: LabParts, frames: FrameStore): Pick<All, keyof All & Name> {
  // A library full of thumbnails must leave threads free for what the user is looking at.
  const thumbnails = new Semaphore(1);
  const stacks = new StackStore(lab, frames);
  return {
    'data.sections': async ({ data, where }) =>
      lab.jobs.run('cutSections', { stack: await stacks.stack(data), where }),
    'data.view': async (data) => (await frames.frame(data)).view,
    async 'data.tile'({ data, region: asked }) {
      const pixels = pixelsOf(await frames.frame(data));
      const region = overlapOf(asked, pixels.region);
      if (!region) throw new InputError('That region lies outside the image.');
      return lab.jobs.run('makeTile', { pixels, region });
    },
    async 'data.derive'({ data, region, derivation, ofMean }) {
      const frame = await frames.frame(data);
      const job = { derivation, region, pixels: pixelsOf(frame) };
      if (derivation !== 'residual') return lab.jobs.run('deriveView', job);
      const before = await frames.frame({ ...data, before: ofMean ? 'mean' : true });
      if (!sameSize(before.view.shape, frame.view.shape)) {
        throw new InputError('Before and after differ in size, so they have no residual.');
      }
      const psf = await frames.removedPsf(data.of);
      return lab.jobs.run('deriveView', { ...job, before: pixelsOf(before), psf });
    },
    'item.thumbnail': ({ id }) =>
      thumbnails.run(async () => {
        const source = await frames.stamped(sourceOf(await lab.session.get(), id));
        return lab.jobs.run('makeThumbnail', source);
      }),
  };
}
