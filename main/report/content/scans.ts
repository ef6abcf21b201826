import { scanTable } from '../../core/display/scan-table';
import type { Block } from '../model';
import type { ResultEntry } from '../subject';
import { tableBlocks } from './tables';

/** Where there are several reconstructed scans: their plans, times and figures side by side. */
export function scanBlocks(entries: readonly Pick<ResultEntry, 'name' | 'record'>[]): Block[] {
  const scans = entries.filter(({ record }) => record.recipe.operation === 'superres');
  if (scans.length < 2) return [];
  return tableBlocks(scanTable(scans.map(({ name, record }) => ({ name, ...record }))));
}
