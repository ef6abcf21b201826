import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import { failureOf } from '../../main/api/failure';
import { FIRST_PAGE, mediaTypeOf, readPageFile, SECURITY_HEADERS } from '../shared/page-files';
import { admit } from './admission';
import type { Services } from './conversation';
import { ENDPOINTS } from './wire';

export interface Site extends Services {
  readonly token: string;
  readonly bundleFolder: string;
}

/** A classic script in the head runs before the renderer's modules. */
const BRIDGE_TAG = `<script src="${ENDPOINTS.bridge}"></script>`;

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
}

async function contentsOf(name: string, folder: string): Promise<Buffer | string | undefined> {
  if (name === ENDPOINTS.bridge) return readFile(path.join(folder, 'browser-bridge.js'));
  const contents = await readPageFile(folder, name);
  return name === FIRST_PAGE
    ? contents?.toString().replace('</head>', `${BRIDGE_TAG}$&`)
    : contents;
}

async function route(
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
): Promise<void> {
  const admission = admit(request, site.token);
  if ('refusal' in admission) return sendText(response, 403, admission.refusal);
  const name = admission.name || FIRST_PAGE;
  const parameter = (key: string): string => admission.query.get(key) ?? '';
  if (request.method === 'PUT' && name === ENDPOINTS.upload) {
    await site.uploads.store(parameter('batch'), parameter('name'), request);
    return sendText(response, 201, 'Stored.');
  }
  if (request.method !== 'GET') return sendText(response, 405, 'That method is not allowed.');
  if (name === ENDPOINTS.download) return site.downloads.send(parameter('grant'), response);
  const contents = await contentsOf(name, site.bundleFolder);
  if (contents === undefined) return sendText(response, 404, 'Not found.');
  response.writeHead(200, { 'Content-Type': mediaTypeOf(name) }).end(contents);
}

/** Answers everything but the socket: the renderer's files, uploads and downloads. */
export function answerRequest(
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
): void {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  route(request, response, site).catch((error: unknown) => {
    const { kind, message } = failureOf(error);
    if (response.headersSent) response.destroy();
    else sendText(response, kind === 'input' ? 400 : 500, message);
  });
}
