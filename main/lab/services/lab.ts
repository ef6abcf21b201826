import { ROUTES, type LabEvent } from '../../api/contract';
import { InputError, replyOf, type Reply } from '../../api/failure';
import type { Routes } from '../../api/route';
import type { Program } from '../../core/device/driver';
import { Grants } from './grants';
import { captureService } from './capture';
import { reportService } from './report';
import { scanService } from './scan';
import { workbenchService } from './workbench';
import { CurrentSession } from '../session/current-session';
import { JobPool } from '../jobs/job-pool';

export interface LabOptions {
  /** Holds the sessions and the preferences. */
  readonly home: string;
  readonly threads?: number;
  /** Where the thread scripts are; by default, beside the running bundle. */
  readonly bundleFolder?: string;
  /** A device program that the user named when starting the host. */
  readonly program?: Program;
}

/** What the services share. */
export interface LabParts {
  readonly options: LabOptions;
  readonly jobs: JobPool;
  readonly grants: Grants;
  readonly session: CurrentSession;
  emit(event: LabEvent): void;
  onClose(cleanUp: () => void | Promise<void>): void;
}

/** The one service behind every host. */
export interface Lab {
  readonly grants: Grants;
  /** Checks a message against its route's schema, and answers it. It never rejects. */
  call(route: unknown, request: unknown): Promise<Reply>;
  listen(listener: (event: LabEvent) => void): () => void;
  /** The names of the work that closing would cut short. */
  underWay(): string[];
  close(): Promise<void>;
}

type Handler = (request: unknown) => unknown;

function dispatch(handlers: Record<string, Handler>, name: unknown, request: unknown): unknown {
  if (typeof name !== 'string' || !Object.hasOwn(ROUTES, name)) {
    throw new InputError(`There is no route named ${String(name)}.`);
  }
  const checked = (ROUTES as Routes)[name].request.safeParse(request);
  if (checked.success) return handlers[name](checked.data);
  const [{ path, message }] = checked.error.issues;
  throw new InputError(`Bad ${name} request at "${path.join('.')}": ${message}.`);
}

export async function openLab(options: LabOptions): Promise<Lab> {
  const listeners = new Set<(event: LabEvent) => void>();
  const jobs = new JobPool(options);
  const emit = (event: LabEvent): void => listeners.forEach((listener) => listener(event));
  const session = new CurrentSession(options.home, (view) =>
    emit({ type: 'session', session: view }),
  );
  const cleanUps: (() => void | Promise<void>)[] = [() => session.close(), () => jobs.close()];
  const parts: LabParts = {
    options,
    jobs,
    grants: new Grants(),
    session,
    emit,
    onClose: (cleanUp) => void cleanUps.unshift(cleanUp),
  };
  const handlers = {
    ...workbenchService(parts),
    ...captureService(parts),
    ...scanService(parts),
    ...reportService(parts),
  } as Record<string, Handler>;
  return {
    grants: parts.grants,
    call: (route, request) => replyOf(() => dispatch(handlers, route, request)),
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    underWay: () => session.underWay.map(({ name }) => name),
    async close() {
      for (const cleanUp of cleanUps.splice(0)) await cleanUp();
    },
  };
}
