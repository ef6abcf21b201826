import type { Dataset } from '../../core/data/dataset';
import type { Variable } from '../arrays/array';
import { readVariables } from '../arrays/variables';
import type { InputFile } from '../files/input-file';
import type { Reading } from '../format';
import { withNotes } from '../notes';
import { holdsNumbers, readHeader } from '../npy/header';
import { openArray } from '../npy/read';
import { readArchive, type Archive } from './archive';

const NPY_ENDING = '.npy';

/** Arrays of text, records and pickled objects are passed over. */
function arraysIn(archive: Archive, reading: Reading): Variable[] {
  return [...archive].flatMap(([path, open]) => {
    if (!path.endsWith(NPY_ENDING)) return [];
    const member = open();
    const header = readHeader(member, 0);
    const name = path.slice(0, -NPY_ENDING.length);
    return holdsNumbers(header)
      ? { name, shape: header.shape, open: () => openArray(member, reading) }
      : [];
  });
}

/** Workbooks and NumPy's archives are both ZIP files, and are told apart by their members. */
export async function readZip(file: InputFile, reading: Reading): Promise<Dataset> {
  const archive = readArchive(file);
  const paths = [...archive.keys()];
  if (archive.has('xl/workbook.xml')) {
    const { readWorkbook } = await import('./workbook');
    return withNotes(await readWorkbook(file, archive, reading), { Format: 'Excel workbook' });
  }
  if (paths.some((path) => path.endsWith(NPY_ENDING))) {
    return withNotes(readVariables(file, arraysIn(archive, reading), reading), { Format: 'NPZ' });
  }
  if (archive.has('xl/workbook.bin') || archive.has('content.xml')) {
    throw file.refusal('is an OpenDocument or binary Excel file; save the sheet as xlsx or CSV');
  }
  throw file.refusal('is a ZIP archive, and neither a workbook nor NPZ; unpack it first');
}
