import type { Dataset } from '../data/dataset';

/** "Before", or "Before: frame 3 of 40". */
export function beforeLabel({ metadata: { caption } }: Pick<Dataset, 'metadata'>): string {
  return caption ? `Before: ${caption}` : 'Before';
}
