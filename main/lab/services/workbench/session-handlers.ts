import type { Handlers } from '../../../api/route';
import type { workbenchRoutes } from '../../../api/routes/workbench';
import type { Item } from '../../../api/session';
import { InputError } from '../../../core/input-error';
import { listFiles } from '../../../formats/listing';
import { compareNaturally } from '../../../formats/files/names';
import type { LabParts } from '../lab';
import type { Session } from '../../session/session';
import { isMissing, relocateSource } from './moved-files';
import { addSource } from './runs';

type All = Handlers<typeof workbenchRoutes>;
type Name = `session.${string}` | `source.${string}` | `item.${'annotate' | 'remove' | 'putBack'}`;

function sourceItem(session: Session, id: string): Extract<Item, { kind: 'source' }> {
  const item = session.item(id);
  if (item.kind === 'source') return item;
  throw new InputError(`${item.name} is not read from a file.`);
}

/** The routes that read and edit the session itself. */
export function sessionHandlers({ session, grants, jobs }: LabParts): Pick<All, keyof All & Name> {
  const pathsOf = (tokens: readonly string[]): string[] =>
    tokens.map((token) => grants.pathOf(token, 'read')).sort(compareNaturally);

  return {
    'session.view': () => session.view(),
    'session.list': async () =>
      (await session.list()).map(({ folder, ...details }) => ({ ...details, place: folder })),
    'session.create': async ({ name }) => void (await session.create(name)),
    'session.open': async ({ token }) => void (await session.open(grants.pathOf(token, 'read'))),
    'session.annotate': async (labels) => void (await (await session.get()).annotate(labels)),
    'session.keep': async ({ key, parts }) => void (await session.keep(key, parts)),
    'session.purge': async () => void (await (await session.get()).purge()),
    async 'session.reopen'({ key }) {
      const known = (await session.list()).find((entry) => entry.key === key);
      if (!known) throw new InputError('That session has moved or is gone; open its folder.');
      await session.open(known.folder);
    },
    'source.add': async ({ tokens }) => addSource(await session.get(), pathsOf(tokens)),
    async 'source.configure'({ id, options }) {
      const open = await session.get();
      await open.updateItem(id, { source: { paths: sourceItem(open, id).source.paths, options } });
    },
    async 'source.inspect'({ id }) {
      const item = sourceItem(await session.get(), id);
      const files = await listFiles(item.source.paths).catch(() => item.source.paths);
      return { missing: isMissing(item), fileCount: files.length };
    },
    async 'source.split'({ id }) {
      const open = await session.get();
      const ids: string[] = [];
      for (const file of await listFiles(sourceItem(open, id).source.paths))
        ids.push(await addSource(open, [file]));
      return ids;
    },
    async 'source.relocate'({ id, tokens }) {
      const open = await session.get();
      return relocateSource({ session: open, jobs }, sourceItem(open, id), pathsOf(tokens));
    },
    'item.annotate': async ({ id, ...labels }) =>
      void (await (await session.get()).updateItem(id, labels)),
    'item.remove': async ({ id }) => void (await (await session.get()).setAside(id)),
    'item.putBack': async ({ id }) => void (await (await session.get()).putBack(id)),
  };
}
