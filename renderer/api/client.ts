import { onScopeDispose } from 'vue';
import type { Bridge, HostEvent } from '../../main/api/bridge';
import type { Request, Response, RouteName } from '../../main/api/contract';
import { unwrap } from '../../main/api/failure';

declare global {
  interface Window {
    readonly resolvent: Bridge;
  }
}

/** The host's dialogs, dropped files and downloads. */
export const bridge: Bridge = window.resolvent;

/** A copy without Vue's proxies, which cannot cross to another process. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(plain);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, plain(field)]));
}

/** Asks the lab. It rejects with an `InputError`, a `CancelledError`, or an `Error` for a defect. */
export async function call<Name extends RouteName>(
  route: Name,
  request: Request<Name>,
): Promise<Response<Name>> {
  return unwrap(await bridge.call(route, plain(request))) as Response<Name>;
}

export type EventOf<Type extends HostEvent['type']> = Extract<HostEvent, { type: Type }>;

/** Listens for as long as the calling component or store lives. */
export function onEvent<Type extends HostEvent['type']>(
  type: Type,
  listener: (event: EventOf<Type>) => void,
): void {
  const stop = bridge.listen((event) => {
    if (event.type === type) listener(event as EventOf<Type>);
  });
  onScopeDispose(stop);
}
