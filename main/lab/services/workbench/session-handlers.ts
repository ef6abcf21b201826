import type { Handlers } from '../../../api/route';
import type { workbenchRoutes } from '../../../api/routes/workbench';
import { InputError } from '../../../core/input-error';
import { compareNaturally } from '../../../formats/listing';
import type { LabParts } from '../lab';
import { addSource } from './runs';

type All = Handlers<typeof workbenchRoutes>;
type Name = `session.${string}` | `source.${string}` | 'item.annotate' | 'item.remove';

/** The routes that read and edit the session itself. */
export function sessionHandlers({ session, grants }: LabParts): Pick<All, keyof All & Name> {
  return {
    'session.view': () => session.view(),
    'session.list': async () =>
      (await session.list()).map(({ folder, ...details }) => ({ ...details, place: folder })),
    'session.create': async ({ name }) => void (await session.create(name)),
    'session.open': async ({ token }) => void (await session.open(grants.pathOf(token, 'read'))),
    'session.annotate': async (labels) => void (await (await session.get()).annotate(labels)),
    async 'session.reopen'({ key }) {
      const known = (await session.list()).find((entry) => entry.key === key);
      if (!known) throw new InputError('That session has moved or is gone; open its folder.');
      await session.open(known.folder);
    },
    async 'source.add'({ tokens }) {
      const paths = tokens.map((token) => grants.pathOf(token, 'read')).sort(compareNaturally);
      return addSource(await session.get(), paths);
    },
    async 'source.configure'({ id, options }) {
      const open = await session.get();
      const item = open.item(id);
      if (item.kind !== 'source') throw new InputError(`${item.name} is not read from a file.`);
      await open.updateItem(id, { source: { paths: item.source.paths, options } });
    },
    'item.annotate': async ({ id, ...labels }) =>
      void (await (await session.get()).updateItem(id, labels)),
    'item.remove': async ({ id }) => void (await (await session.get()).removeItem(id)),
  };
}
