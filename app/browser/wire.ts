import { Encoder } from 'cbor-x/index-no-eval';
import type { HostEvent } from '../../main/api/bridge';
import type { Reply } from '../../main/api/failure';

/** The addresses under the token, besides the renderer's files. */
export const ENDPOINTS = {
  bridge: 'bridge.js',
  socket: 'socket',
  upload: 'upload',
  download: 'download',
} as const;

/** What the page asks over the socket. */
export type Question =
  | { readonly type: 'call'; readonly route: string; readonly request: unknown }
  | { readonly type: 'begin-upload' }
  | { readonly type: 'end-upload'; readonly batch: string; readonly names: readonly string[] }
  | { readonly type: 'choose-output'; readonly suggestedName: string };

export type ServerMessage =
  { readonly id: number; readonly reply: Reply } | { readonly event: HostEvent };

/** CBOR keeps what Electron's IPC keeps and JSON loses: typed arrays, NaN, undefined and maps. */
const codec = new Encoder({
  useRecords: false,
  mapsAsObjects: true,
  variableMapSize: true,
  copyBuffers: true,
  tagUint8Array: true,
});

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  return codec.encode(message) as Uint8Array<ArrayBuffer>;
}

export function decode(bytes: Uint8Array): unknown {
  return codec.decode(bytes);
}
