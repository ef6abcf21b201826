import type { Parameters } from '../../core/framework/parameter';
import { BUDGET_PARAMETERS, PLAN_PARAMETERS } from '../../core/scan/parameters';

/** The values that `plan` has options for. The device checks the size, with its other settings. */
export const PLAN_COMMAND_PARAMETERS: Parameters = {
  ...PLAN_PARAMETERS,
  ...BUDGET_PARAMETERS,
  size: {
    kind: 'text',
    label: 'Size',
    help: 'The sensor’s cells across and down, such as 64x64; a height of 1 is a line sensor.',
    flag: true,
  },
};
