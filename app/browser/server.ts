import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { failureOf, InputError } from '../../main/api/failure';
import { createHome } from '../../main/lab/system/home';
import { openLab, type LabOptions } from '../../main/lab/services/lab';
import { removeUnusedUploads } from '../../main/lab/services/uploads';
import { admit } from './admission';
import { converse } from './conversation';
import { Downloads } from './downloads';
import { answerRequest, type Site } from './requests';
import { Uploads } from './uploads';
import { ENDPOINTS } from './wire';

const LOOPBACK = '127.0.0.1';
const TOKEN_BYTES = 24;

export interface ServerOptions extends LabOptions {
  /** By default, any free one. */
  readonly port?: number;
}

export interface BrowserHost {
  /** Holds the token, so whoever knows it can use the lab. */
  readonly url: string;
  close(): Promise<void>;
}

function acceptSockets(server: Server, site: Site): WebSocketServer {
  const sockets = new WebSocketServer({ noServer: true });
  server.on('upgrade', (request, stream, head) => {
    const admission = admit(request, site.token);
    if ('name' in admission && admission.name === ENDPOINTS.socket) {
      sockets.handleUpgrade(request, stream, head, (socket) => converse(socket, site));
      return;
    }
    stream.on('error', () => stream.destroy());
    stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
  });
  return sockets;
}

async function listen(server: Server, port = 0): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const cause = failureOf(error).message;
    throw new InputError(`Port ${port} cannot be used (${cause}); give another --port, or none.`);
  }
}

/** Serves the renderer and the lab to a browser on this machine. */
export async function startBrowserHost(options: ServerOptions): Promise<BrowserHost> {
  const { home, bundleFolder = __dirname } = options;
  createHome(home);
  // Whatever stops the tidying, the copies are merely kept until a later start.
  await removeUnusedUploads(home).catch(() => undefined);
  const lab = await openLab(options);
  const site: Site = {
    lab,
    bundleFolder,
    token: randomBytes(TOKEN_BYTES).toString('hex'),
    uploads: new Uploads(home, lab.grants),
    downloads: new Downloads(lab.grants),
  };
  // A long series through a slow tunnel may take any time to upload.
  const server = createServer({ requestTimeout: 0 }, (request, response) =>
    answerRequest(request, response, site),
  );
  const sockets = acceptSockets(server, site);
  async function close(): Promise<void> {
    server.close();
    server.closeAllConnections();
    for (const socket of sockets.clients) socket.terminate();
    await lab.close();
    await Promise.all([site.uploads.close(), site.downloads.close()]);
  }
  try {
    return {
      url: `http://${LOOPBACK}:${await listen(server, options.port)}/${site.token}/`,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
