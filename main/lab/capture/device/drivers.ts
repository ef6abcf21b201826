import { simulator } from '../../../../native-sim/device';
import type { DriverInfo } from '../../../core/device/driver';
import { InputError } from '../../../core/input-error';

/** The first is the default. */
export const DRIVERS: readonly DriverInfo[] = [simulator];

export function findDriver(name = DRIVERS[0].name): DriverInfo {
  const driver = DRIVERS.find((candidate) => candidate.name === name);
  if (driver) return driver;
  const names = DRIVERS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`There is no driver "${name}"; choose one of ${names}.`, 'driver');
}
