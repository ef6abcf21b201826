import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { decode, encode } from '../../app/browser/wire';
import { resolvent, scratchFolder } from '../support/cli';
import { startServer } from '../window/support/browser-driver';

const scratch = scratchFolder();
const home = scratch('home');
const secret = scratch('secret.csv');
writeFileSync(secret, '1,2\n3,4\n');

let server, address, socket;

/** Sends the path exactly as written, which `fetch` would tidy. Only the headers name other hosts. */
async function request(path, { method = 'GET', headers, body } = {}) {
  const sent = http.request({ host: '127.0.0.1', port: address.port, path, method, headers });
  const [response] = await once(sent.end(body), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

async function connect(path, headers) {
  const opening = new WebSocket(`ws://${address.host}${path}`, { headers });
  await once(opening, 'open');
  return opening;
}

let lastId = 0;
function ask(question) {
  const id = ++lastId;
  socket.send(encode({ id, question }));
  return new Promise((resolve) =>
    socket.on('message', function receive(bytes) {
      const message = decode(bytes);
      if (message.id !== id) return;
      socket.off('message', receive);
      resolve(message.reply);
    }),
  );
}

const upload = (batch, name, body = 'new') =>
  request(`${address.pathname}upload?${new URLSearchParams({ batch, name })}`, {
    method: 'PUT',
    body,
  });
const download = (grant) =>
  request(`${address.pathname}download?${new URLSearchParams({ grant })}`);

beforeAll(async () => {
  server = await startServer(home);
  address = new URL(server.url);
  socket = await connect(`${address.pathname}socket`, { Origin: address.origin });
});
afterAll(() => server.stop());

test('serves the page on the loopback address, with its bridge and a strict policy', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  const { status, headers, text } = await request(address.pathname);
  expect(status).toBe(200);
  expect(text).toContain('<script src="bridge.js">');
  expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
});

test('answers through a tunnel, which changes the port', async () => {
  const headers = { Host: 'localhost:8000', Origin: 'http://localhost:8000' };
  expect((await request(address.pathname, { headers })).status).toBe(200);
});

describe.each([
  ['no token', () => '/', {}],
  ['an empty token', () => '//', {}],
  ['a wrong token', () => `/${'0'.repeat(48)}/`, {}],
  ['part of the token', () => `${address.pathname.slice(0, -2)}/`, {}],
  ['a foreign Origin', () => address.pathname, { Origin: 'https://elsewhere.invalid' }],
  ["another port's Origin", () => address.pathname, { Origin: 'http://127.0.0.1:1' }],
  ['an opaque Origin', () => address.pathname, { Origin: 'null' }],
  ['a foreign Host', () => address.pathname, { Host: 'elsewhere.invalid' }],
  ['a Host that only starts well', () => address.pathname, { Host: 'localhost.invalid' }],
])('a request with %s', (_name, prefix, headers) => {
  test('gets no page, upload or download', async () => {
    for (const name of ['', 'bridge.js', 'download']) {
      expect((await request(prefix() + name, { headers })).status).toBe(403);
    }
    expect((await request(`${prefix()}upload`, { method: 'PUT', headers })).status).toBe(403);
  });

  test('gets no socket', () =>
    expect(connect(`${prefix()}socket`, headers)).rejects.toThrow('403'));
});

test.each(['../cli.cjs', '%2e%2e/cli.cjs', '..%2fcli.cjs', '..\\cli.cjs', 'assets', '%00', secret])(
  'serves nothing but the renderer: %s',
  async (name) => expect((await request(address.pathname + name)).status).toBe(404),
);

describe('uploads', () => {
  test('are stored under the home and granted by name', async () => {
    const { value: batch } = await ask({ type: 'begin-upload' });
    expect((await upload(batch, 'ночь/f 1.csv', '5,6')).status).toBe(201);
    const { value } = await ask({ type: 'end-upload', batch, names: ['ночь'] });
    expect(value).toEqual([{ name: 'ночь', token: expect.any(String) }]);
    expect(readFileSync(`${home}/uploads/${batch}/ночь/f 1.csv`, 'utf8')).toBe('5,6');
    expect((await upload(batch, 'ночь/late.csv')).status).toBe(400);
    expect((await download(value[0].token)).status).toBe(400);
  });

  test.each(['../../../secret.csv', 'a/../../../../secret.csv', secret, '..', ''])(
    'can neither write nor grant "%s"',
    async (name) => {
      const { value: batch } = await ask({ type: 'begin-upload' });
      expect((await upload(batch, name)).status).toBe(400);
      expect((await ask({ type: 'end-upload', batch, names: [name] })).ok).toBe(false);
      expect(readFileSync(secret, 'utf8')).toBe('1,2\n3,4\n');
    },
  );

  test('cannot name a batch of their own', async () => {
    expect((await upload('../..', 'planted.csv')).status).toBe(400);
    expect((await ask({ type: 'end-upload', batch: '../..', names: ['secret.csv'] })).ok).toBe(
      false,
    );
    expect(readdirSync(scratch()).sort()).toEqual(['home', 'secret.csv']);
  });
});

test('an output goes where the host says, whatever name is suggested', async () => {
  const { value } = await ask({ type: 'choose-output', suggestedName: '../../planted.csv' });
  expect(value.name).toBe('-..-planted.csv');
  expect((await download(value.token)).text).toContain('has not been written');
  expect((await download(secret)).status).toBe(400);
  expect(existsSync(scratch('planted.csv'))).toBe(false);
});

test('a garbled message ends its own socket and nothing else', async () => {
  const other = await connect(`${address.pathname}socket`);
  other.send('not CBOR');
  expect((await once(other, 'close'))[0]).toBe(1008);
  expect((await ask({ type: 'unknown' })).ok).toBe(false);
  expect((await ask({ type: 'begin-upload' })).ok).toBe(true);
});

test('a port that is taken is refused in one line', async () => {
  process.env.RESOLVENT_HOME = home;
  const { status, stderr } = await resolvent('serve', '--port', address.port);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: Port \d+ cannot be used .*--port.*\n$/);
});

test('a home that cannot be made is refused in one line', async () => {
  process.env.RESOLVENT_HOME = `${secret}/home`;
  const { status, stderr } = await resolvent('serve');
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: Sessions cannot be kept in .*RESOLVENT_HOME.*\n$/);
});
