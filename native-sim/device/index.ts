import type { DriverInfo } from '../../main/core/device/driver';
import { CellResponse } from './cell-response';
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
    const format = formatOf(settings);
    // Rounding to the converter's step adds a twelfth of its square.
    const floor = settings.readNoise ** 2 + format.valuePerCount ** 2 / 12;
    const efficiency = new CellResponse(settings).efficiency ** 2;
    return {
      format,
      noise: { floor, perSignal: settings.shotNoise ? 1 : 0 },
      peak: settings.exposure * settings.illumination * efficiency,
      framePeriod: framePeriodOf(settings),
      valueUnit: 'e⁻',
      fullScale: settings.fullWell,
      optics: { lensBlur, fillFactor, aperture, jitter: stageJitter },
    };
  },
  create: (checksum) => new SimulatedDriver(checksum),
};
