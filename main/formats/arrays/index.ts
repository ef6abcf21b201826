// The formats that hold several arrays or sheets. Each reader is loaded when it is needed.
import { startsWith } from '../files/input-file';
import type { Format } from '../format';

const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
/** A block for the user's own purposes may come first. */
const HDF5_STARTS = [0, 512, 1024, 2048];
/** A version number and a mark of the byte order close the header. */
const MATLAB_MARKS = ['\0\x01IM', '\x01\0MI'];
const MATLAB_MARK_OFFSET = 124;

export const hdf5: Format = {
  name: 'HDF5',
  endings: ['.h5', '.hdf5'],
  matches: (head) => HDF5_STARTS.some((start) => startsWith(head, HDF5_SIGNATURE, start)),
  read: async (file, reading) => (await import('./hdf5')).readHdf5(file, reading),
  hasVariables: true,
};

export const matlab73: Format = {
  ...hdf5,
  name: 'MATLAB 7.3',
  endings: [],
  matches: (head) => startsWith(head, 'MATLAB 7.3'),
};

export const matlab: Format = {
  name: 'MATLAB',
  endings: ['.mat'],
  matches: (head) => MATLAB_MARKS.some((mark) => startsWith(head, mark, MATLAB_MARK_OFFSET)),
  read: async (file, reading) => (await import('./matlab')).readMatlab(file, reading),
  hasVariables: true,
};

export const zip: Format = {
  name: 'NPZ or Excel',
  endings: ['.npz', '.xlsx'],
  matches: (head) => startsWith(head, 'PK\x03\x04'),
  read: async (file, reading) => (await import('../zip/read')).readZip(file, reading),
  hasVariables: true,
};
