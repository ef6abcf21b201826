import type { FrameFormat } from '../../main/core/device/frame-format';
import { readoutOf } from '../../main/core/device/readout-settings';
import { baseOf } from '../../main/core/walsh/readout';
import type { SimulatorSettings } from './settings';

/** The largest reading, in counts. */
export function largestCount({ bits }: SimulatorSettings): number {
  return 2 ** (bits - 1) - 1;
}

export function formatOf(settings: SimulatorSettings): FrameFormat {
  const { basis, fullWell, gain } = settings;
  const readout = readoutOf(settings, 'sequency');
  const cellsInReading = baseOf(basis) === 1 ? 1 : readout.width * readout.height;
  return { ...readout, valuePerCount: (cellsInReading * fullWell) / gain / largestCount(settings) };
}
