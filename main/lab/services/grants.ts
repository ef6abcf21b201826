import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Grant } from '../../api/bridge';
import type { Program } from '../../core/device/driver';
import { InputError } from '../../core/input-error';

export type Access = 'read' | 'write';

/** The paths and programs that the user has chosen. Only a host issues grants, and routes take nothing else. */
export class Grants {
  private readonly issued = new Map<string, { file: string; access: Access }>();
  /** Kept apart, so that no file that was opened, dropped or uploaded can be run. */
  private readonly programs = new Map<string, Program>();

  issue(file: string, access: Access): Grant {
    const token = randomUUID();
    this.issued.set(token, { file: path.resolve(file), access });
    return { token, name: path.basename(file) };
  }

  issueProgram(program: Program): Grant {
    const token = randomUUID();
    this.programs.set(token, program);
    const words = [program.file, ...program.words].map((word) => path.basename(word));
    return { token, name: words.join(' ') };
  }

  programOf(token: string): Program {
    const program = this.programs.get(token);
    if (program) return program;
    throw new InputError('That program was not chosen to run; choose it again.', 'program');
  }

  pathOf(token: string, access: Access): string {
    const grant = this.issued.get(token);
    if (grant?.access === access) return grant.file;
    throw new InputError(`That file was not chosen to ${access}; choose it again.`);
  }
}
