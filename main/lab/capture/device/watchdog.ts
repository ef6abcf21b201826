import { formatDuration } from '../../../core/display/numbers';
import { DeviceError } from '../../../core/device/driver';

/** Gives up on a call to the device that shows no sign of life. It watches one call at a time. */
export class Watchdog {
  private timer?: NodeJS.Timeout;
  private isExcused = false;
  private aborted?: Error;
  private reject: (reason: Error) => void = () => undefined;

  async watch<T>(seconds: number, call: () => Promise<T>): Promise<T> {
    if (this.aborted) throw this.aborted;
    try {
      return await new Promise<T>((resolve, reject) => {
        this.reject = reject;
        this.timer = setTimeout(() => this.expire(seconds), 1000 * seconds);
        call().then(resolve, reject);
      });
    } finally {
      clearTimeout(this.timer);
      this.timer = undefined;
    }
  }

  /** Work that the device is waiting for, such as a slow disk, is not the device's delay. */
  async excuse(work: () => Promise<void>): Promise<void> {
    this.isExcused = true;
    try {
      await work();
    } finally {
      this.isExcused = false;
      this.timer?.refresh();
    }
  }

  /** Fails the call being watched, and every later one. */
  abort(reason: Error): void {
    this.aborted = reason;
    this.reject(reason);
  }

  private expire(seconds: number): void {
    if (this.isExcused) return;
    const silence = formatDuration(seconds);
    this.reject(
      new DeviceError('stall', `The device has stalled: it sent nothing for ${silence}.`),
    );
  }
}
