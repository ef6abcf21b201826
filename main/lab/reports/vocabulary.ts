import type { Item } from '../../api/session';
import type { Vocabulary } from '../../core/display';
import { DRIVERS } from '../capture/device/drivers';
import { RECORDING_PARAMETERS } from '../capture/device/request';
import { OPERATIONS } from '../runs/operations';
import { resultsOf, type Subject } from '../../report/subject';

/** The labels of the operations in the report come last, and so win where a name is shared. */
export function vocabularyOf(subject: Subject, items?: readonly Item[]): Vocabulary {
  const ofDevices = DRIVERS.flatMap(({ groups }) => groups.map(({ parameters }) => parameters));
  const used = resultsOf(subject).flatMap(({ operation }) => operation ?? []);
  return {
    parameters: [RECORDING_PARAMETERS, ...ofDevices],
    operations: [...OPERATIONS, ...used],
    items,
  };
}
