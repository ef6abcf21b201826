import { mkdtemp, open } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Grant } from '../../main/api/bridge';
import { InputError } from '../../main/api/failure';
import { discard } from '../../main/lab/system/folders';
import type { Grants } from '../../main/lab/services/grants';
import { isFolder } from '../../main/lab/system/folders';
import { archiveOf } from './archive';
import { safeFileName } from '../shared/output-request';

/** The `filename*` form of RFC 8187, which carries any alphabet. */
function attachment(name: string): string {
  const escaped = [...Buffer.from(name)].map((byte) => `%${byte.toString(16).padStart(2, '0')}`);
  return `attachment; filename*=UTF-8''${escaped.join('')}`;
}

function begin(response: ServerResponse, file: string, length?: number): ServerResponse {
  return response.writeHead(200, {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': attachment(path.basename(file)),
    ...(length !== undefined && { 'Content-Length': length }),
  });
}

/** Outputs wait in private temporary folders, from which the browser downloads them. */
export class Downloads {
  private readonly folders: string[] = [];

  constructor(private readonly grants: Grants) {}

  async prepare(suggestedName: string): Promise<Grant> {
    const folder = await mkdtemp(path.join(tmpdir(), 'resolvent-output-'));
    this.folders.push(folder);
    return this.grants.issue(path.join(folder, safeFileName(suggestedName)), 'write');
  }

  async send(token: string, response: ServerResponse): Promise<void> {
    const file = this.grants.pathOf(token, 'write');
    if (isFolder(file)) return pipeline(await archiveOf(file), begin(response, file));
    const handle = await open(file).catch(() => {
      throw new InputError(`${path.basename(file)} has not been written; export it again.`);
    });
    const { size } = await handle.stat();
    await pipeline(handle.createReadStream(), begin(response, file, size));
  }

  async close(): Promise<void> {
    await Promise.all(this.folders.map(discard));
  }
}
