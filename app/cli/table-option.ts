import path from 'node:path';
import type { TableRequest } from '../../main/lab/jobs/files';

/** `--table lines.csv` asks for the result's first table, and `--table peaks=peaks.csv` for one by name. */
export function collectTable(text: string, earlier: readonly TableRequest[] = []): TableRequest[] {
  const named = /^([a-z][a-z-]*)=(.+)$/.exec(text);
  return [...earlier, named ? { id: named[1], file: named[2] } : { file: text }];
}

/** In a batch each result has its tables beside it: `a.txt` and `lines.csv` give `a.lines.csv`. */
export function tablesBeside(
  output: string,
  requests?: readonly TableRequest[],
): TableRequest[] | undefined {
  const { dir, name } = path.parse(output);
  return requests?.map(({ id, file }) => ({
    id,
    file: path.join(dir, `${name}.${path.basename(file)}`),
  }));
}
