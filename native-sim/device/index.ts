import type { DriverInfo } from '../../main/core/device/driver';
import { SimulatedDriver } from './driver';
import { formatOf } from './format';
import { framePeriodOf, SIMULATOR_GROUPS, simulatorSettings } from './settings';

const SAME_SENSOR = ['serialNumber', 'size', 'basis', 'order', 'layout', 'share', 'deadCells'];

export const simulator: DriverInfo = {
  name: 'simulator',
  label: 'Simulated photodiode matrix',
  groups: SIMULATOR_GROUPS,
  needsScene: true,
  calibrationDependsOn: {
    dark: [...SAME_SENSOR, 'exposure', 'darkCurrent'],
    flat: [...SAME_SENSOR, 'gainSpread', 'vignetting'],
  },
  profile(values) {
    const settings = simulatorSettings(values);
    const { lensBlur, fillFactor, aperture, stageJitter } = settings;
    return {
      format: formatOf(settings),
      framePeriod: framePeriodOf(settings),
      valueUnit: 'e⁻',
      fullScale: settings.fullWell,
      optics: { lensBlur, fillFactor, aperture, jitter: stageJitter },
    };
  },
  create: (checksum) => new SimulatedDriver(checksum),
};
