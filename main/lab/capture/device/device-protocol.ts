import type { Failure } from '../../../api/failure';
import type { DeviceError, Driver, Program } from '../../../core/device/driver';

export interface DeviceThreadData {
  /** The name of a driver in the table. */
  readonly driver: string;
  readonly program?: Program;
}

type Arguments<Verb extends keyof Driver> = Verb extends 'start'
  ? [Parameters<Driver['start']>[0]]
  : Parameters<Driver[Verb]>;

/** A verb of the driver with its arguments, less the sink, which cannot cross a thread. */
export type DeviceCall = { [V in keyof Driver]: { verb: V; values: Arguments<V> } }[keyof Driver];

export type ToDevice =
  | { readonly type: 'call'; readonly id: number; readonly call: DeviceCall }
  /** The consumer has finished with the last frame, and another may be sent. */
  | { readonly type: 'credit' };

export type FromDevice =
  | { readonly type: 'frame'; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly type: 'done'; readonly id: number; readonly value: unknown }
  | {
      readonly type: 'failed';
      readonly id: number;
      readonly failure: Failure;
      readonly fault?: DeviceError['kind'];
    };
