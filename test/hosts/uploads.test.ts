import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Session } from '../../main/lab/session/session';
import { removeUnusedUploads, uploadsFolder } from '../../main/lab/services/uploads';
import { scratchFolder } from '../support/cli';

const home = scratchFolder()();
const NEXT_WEEK = Date.now() + 7 * 24 * 60 * 60 * 1000;

function upload() {
  const file = path.join(uploadsFolder(home), randomUUID(), 'frame.csv');
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, '1,2');
  return file;
}

async function sessionUsing(folder, file) {
  const session = await Session.openOrCreate(folder);
  const item = await session.addItem({ kind: 'source', name: 'frame', source: { paths: [file] } });
  return { session, item };
}

test('an upload stays for as long as a session refers to it', async () => {
  const [used, usedByUploaded, unused] = [upload(), upload(), upload()];
  const uploadedSession = path.join(uploadsFolder(home), randomUUID(), 'night');
  const { session, item } = await sessionUsing(path.join(home, 'sessions/first'), used);
  await sessionUsing(uploadedSession, usedByUploaded);
  const remaining = () => [used, usedByUploaded, uploadedSession, unused].filter(existsSync);

  await removeUnusedUploads(home);
  expect(remaining()).toEqual([used, usedByUploaded, uploadedSession, unused]);
  await removeUnusedUploads(home, NEXT_WEEK);
  expect(remaining()).toEqual([used, usedByUploaded, uploadedSession]);
  await session.removeItem(item.id);
  await removeUnusedUploads(home, NEXT_WEEK);
  expect(remaining()).toEqual([usedByUploaded, uploadedSession]);
});
