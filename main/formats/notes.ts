import type { Dataset } from '../core/data/dataset';

export function withNotes<D extends Dataset>(dataset: D, added: Record<string, string>): D {
  const { metadata } = dataset;
  return { ...dataset, metadata: { ...metadata, notes: { ...metadata.notes, ...added } } };
}
