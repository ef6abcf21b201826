import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Grant } from '../../api/bridge';
import { InputError } from '../../core/input-error';

export type Access = 'read' | 'write';

/** The paths that the user has chosen. Only a host issues grants, and routes take nothing else. */
export class Grants {
  private readonly issued = new Map<string, { file: string; access: Access }>();

  issue(file: string, access: Access): Grant {
    const token = randomUUID();
    this.issued.set(token, { file: path.resolve(file), access });
    return { token, name: path.basename(file) };
  }

  pathOf(token: string, access: Access): string {
    const grant = this.issued.get(token);
    if (grant?.access === access) return grant.file;
    throw new InputError(`That file was not chosen to ${access}; choose it again.`);
  }
}
