// A device that is a program of the user's. Its command is never one of its settings, since those are
// stored in sessions and sent by the page: a host passes it beside them, and only on the user's word.
import type { DriverInfo } from '../../../../core/device/driver';
import { READOUT_PARAMETERS } from '../../../../core/device/readout-settings';
import { ProgramDriver } from './driver';
import { profileOf, PROGRAM_GROUPS, programSettings } from './settings';

const SAME_SENSOR = Object.keys(READOUT_PARAMETERS);

export const programDevice: DriverInfo = {
  name: 'program',
  label: 'Your own program',
  groups: PROGRAM_GROUPS,
  needsScene: false,
  needsProgram: true,
  calibrationDependsOn: { dark: [...SAME_SENSOR, 'exposure', 'scale'], flat: SAME_SENSOR },
  calibratesByHand: (values) => programSettings(values).byHand,
  profile: (values) => profileOf(programSettings(values)),
  create(checksum, program) {
    if (!program) throw new Error('The program driver was created with no program.');
    return new ProgramDriver(program, checksum);
  },
};
