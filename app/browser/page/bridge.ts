// The browser host adds this script to the page, where Electron has its preload script.
import type { Bridge, Grant } from '../../../main/api/bridge';
import { InputError, unwrap } from '../../../main/api/failure';
import { createListeners } from '../../shared/listeners';
import { ENDPOINTS, type Question } from '../wire';
import { expandDropped, pickFiles, watchDrops, type NamedFile } from './choosing';
import { connect } from './connection';

const { listen, emit } = createListeners();
const ask = connect(emit);

async function valueOf<T>(question: Question): Promise<T> {
  return unwrap(await ask(question)) as T;
}

async function send(batch: string, { name, file }: NamedFile): Promise<void> {
  const address = `${ENDPOINTS.upload}?${new URLSearchParams({ batch, name })}`;
  const response = await fetch(address, { method: 'PUT', body: file }).catch(() => {
    throw new InputError(`${name} could not be sent; check that it can be read, and try again.`);
  });
  if (!response.ok) throw new InputError(await response.text());
}

async function upload(files: readonly NamedFile[]): Promise<Grant[]> {
  if (files.length === 0) return [];
  const batch = await valueOf<string>({ type: 'begin-upload' });
  for (const file of files) await send(batch, file);
  const names = [...new Set(files.map(({ name }) => name.split('/')[0]))];
  return valueOf({ type: 'end-upload', batch, names });
}

const bridge: Bridge = {
  host: 'browser',
  listen,
  call: (route, request) => ask({ type: 'call', route, request }),
  chooseInput: (kind) => pickFiles(kind).then(upload),
  adoptFiles: (files) => expandDropped(files).then(upload),
  chooseOutput: (suggestedName) => valueOf({ type: 'choose-output', suggestedName }),
  chooseOutputFolder: (name) => valueOf({ type: 'choose-output', suggestedName: `${name}.zip` }),
  async deliver({ token, name }) {
    const href = `${ENDPOINTS.download}?${new URLSearchParams({ grant: token })}`;
    Object.assign(document.createElement('a'), { href, download: name }).click();
  },
};

watchDrops();
Object.defineProperty(window, 'resolvent', { value: Object.freeze(bridge) });
