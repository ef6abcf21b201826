import { simulator } from '../../../../native-sim/device';
import type { DriverInfo, Program } from '../../../core/device/driver';
import { findNamed, InputError } from '../../../core/input-error';
import { programDevice } from './program';
import { PROGRAM_END_MS } from './program/process';

/** A driver has this long to close, besides the time that its program may take. */
const CLOSE_GRACE_MS = 500;

/** The first is the default. */
export const DRIVERS: readonly DriverInfo[] = [simulator, programDevice];

export function findDriver(name = DRIVERS[0].name): DriverInfo {
  return findNamed(DRIVERS, name, 'driver', 'driver');
}

/** Refuses a driver that lacks its program, or a program that would be ignored. */
export function checkProgram(driver: DriverInfo, program: Program | undefined): void {
  if (driver.needsProgram && !program) {
    const cause = 'This device is a program, and only you can start one';
    throw new InputError(`${cause}; name it with --program.`, 'program');
  }
  if (program && !driver.needsProgram) {
    throw new InputError(
      `The ${driver.name} driver runs no program; leave out --program.`,
      'program',
    );
  }
}

/** How long a device may take to close, in milliseconds, before its thread is ended. */
export function closingTime(program: Program | undefined): number {
  return CLOSE_GRACE_MS + (program ? PROGRAM_END_MS : 0);
}
