// The binary formats of spectrometers and their cameras. Each reader is loaded when it is needed.
import { InputError } from '../../core/input-error';
import { startsWith } from '../files/input-file';
import type { Format } from '../format';
import { isSpc } from './spc/header';
import { isSpe } from './spe/header';

/** These files state their own axis, so they have no columns to choose from. */
function lazily(load: () => Promise<{ read: Format['read'] }>): Format['read'] {
  return async (file, reading) => {
    if (reading.columns === undefined) return (await load()).read(file, reading);
    const problem = `--columns picks from a table, but ${file.name} has an axis of its own`;
    throw new InputError(
      `${problem}; leave the option out, and pick spectra with --select.`,
      'columns',
    );
  };
}

export const sif: Format = {
  name: 'Andor SIF',
  endings: ['.sif'],
  matches: (head) =>
    ['Andor Technology Multi-Channel File', 'Oriel Instruments Multi-Channel File'].some(
      (signature) => startsWith(head, signature),
    ),
  read: lazily(() => import('./sif/read')),
};

export const wdf: Format = {
  name: 'Renishaw WDF',
  endings: ['.wdf'],
  matches: (head) => startsWith(head, 'WDF1'),
  read: lazily(() => import('./wdf')),
};

export const spe: Format = {
  name: 'Princeton SPE',
  endings: ['.spe'],
  matches: isSpe,
  read: lazily(() => import('./spe/read')),
  picksChannel: true,
};

export const spc: Format = {
  name: 'Galactic SPC',
  endings: ['.spc'],
  matches: isSpc,
  read: lazily(() => import('./spc/read')),
};
