import path from 'node:path';
import type { Dataset } from '../../core/data/dataset';
import type { Reading } from '../../formats';
import { takeSelection } from '../../formats/read';
import { findCapturedSource, isCaptureWarning, type CapturedSource } from './session-source';
import { findItemAt } from '../session/read-session';
import { readResult, RESULT_DATA_FILE } from '../session/results';

/** Data that lies in a session: a stored result, or captured frames. */
export async function findStoredSource(folder: string): Promise<CapturedSource | undefined> {
  if ((await findItemAt(folder))?.kind !== 'result') return findCapturedSource(folder);
  const open = async ({ select, warn }: Reading): Promise<Dataset> => {
    const result = await readResult(folder);
    result.record.warnings.filter(isCaptureWarning).forEach((warning) => warn(warning));
    const data = await result.data();
    return select === undefined ? data : takeSelection(data, folder, { select, warn });
  };
  return { files: [path.join(folder, RESULT_DATA_FILE)], open };
}
