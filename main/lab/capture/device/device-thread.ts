// Runs one driver, so that a slow or hung device holds up nothing else.
import { parentPort, workerData } from 'node:worker_threads';
import { failureOf } from '../../../api/failure';
import { DeviceError } from '../../../core/device/driver';
import type { DeviceCall, DeviceThreadData, FromDevice, ToDevice } from './device-protocol';
import { findDriver } from './drivers';
import { nativeChecksum } from './checksum';

const chosen = workerData as DeviceThreadData;
const driver = findDriver(chosen.driver).create(nativeChecksum, chosen.program);

let credit = Promise.resolve();
let grantCredit = (): void => undefined;

function post(message: FromDevice, handedOver: ArrayBuffer[] = []): void {
  parentPort?.postMessage(message, handedOver);
}

/** One frame is in flight at a time. The driver exposes the next while that one is being stored. */
async function sendFrame(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
  await credit;
  credit = new Promise((resolve) => (grantCredit = resolve));
  post({ type: 'frame', bytes }, [bytes.buffer]);
}

function perform(call: DeviceCall): Promise<unknown> {
  switch (call.verb) {
    case 'configure':
      return driver.configure(...call.values);
    case 'move':
      return driver.move(...call.values);
    case 'start':
      return driver.start(...call.values, sendFrame);
    default:
      return driver[call.verb]();
  }
}

parentPort?.on('message', async (message: ToDevice) => {
  if (message.type === 'credit') return grantCredit();
  const { id, call } = message;
  try {
    post({ type: 'done', id, value: await perform(call) });
  } catch (error) {
    const fault = error instanceof DeviceError ? error.kind : undefined;
    post({ type: 'failed', id, failure: failureOf(error), fault });
  }
});
