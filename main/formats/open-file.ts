import type { Dataset } from '../core/data/dataset';
import { InputError } from '../core/input-error';
import { parseAnnotation, withAnnotation, type Annotation } from './annotation';
import { InputFile } from './files/input-file';
import type { Format, Reading } from './format';
import { detectFormat } from './formats';
import { checkChannel, pickChannel } from './pixels/channels';
import { rowsAsSpectra } from './spectra/set';

function withChannel(file: InputFile, dataset: Dataset, channel: number | undefined): Dataset {
  if (dataset.kind === 'series') return pickChannel(file, dataset, channel);
  checkChannel(file, channel ?? 1, 1);
  return dataset;
}

/** An annotation describes the whole file, of which one channel may have been read. */
function forChannel(annotation: Annotation, channel: number | undefined): Annotation {
  const { microscope } = annotation;
  if (channel === undefined || !microscope?.channels) return annotation;
  return {
    ...annotation,
    microscope: { ...microscope, channels: microscope.channels.slice(channel - 1, channel) },
  };
}

/** Any picture can be taken row by row. Tables and arrays have been already. */
function withSpectra(file: InputFile, dataset: Dataset, { spectra }: Reading): Dataset {
  if (spectra === undefined || dataset.kind !== 'series' || dataset.spectral) return dataset;
  if (spectra === 'rows') return rowsAsSpectra(file, dataset);
  const problem = `--spectra columns is for a table, but ${file.name} is a picture`;
  throw new InputError(`${problem}; give --spectra rows, or leave the option out.`, 'spectra');
}

function checkOptions(file: InputFile, format: Format, { variable }: Reading): void {
  if (variable === undefined || format.hasVariables) return;
  const problem = `--variable picks an array or a sheet, but ${file.name} is ${format.name}`;
  throw new InputError(`${problem}; leave the option out.`, 'variable');
}

export function openFile(location: string, reading: Reading): Promise<Dataset> {
  const file = new InputFile(location);
  return file.whileOpen(async () => {
    const format = detectFormat(file);
    checkOptions(file, format, reading);
    const whole = await format.read(file, reading);
    const notes = { Format: format.name, ...whole.metadata.notes };
    const stated = parseAnnotation(await format.annotationOf?.(file));
    const annotation = format.picksChannel ? forChannel(stated, reading.channel) : stated;
    const annotated = {
      ...whole,
      metadata: withAnnotation({ ...whole.metadata, notes }, annotation),
    };
    const picked = format.picksChannel ? annotated : withChannel(file, annotated, reading.channel);
    return withSpectra(file, picked, reading);
  });
}
