import { writeFileSync } from 'node:fs';
import { spectrumAt } from '../../main/core/data/spectrum-set';
import { readDataset, writeDataset } from '../../main/formats';
import { scratchFolder } from '../support/cli';

/** Every frame of a picture as plain arrays: frames, then channels, then samples. */
export async function samplesOf(dataset) {
  if (dataset.kind === 'image') return [dataset.raster.channels.map((channel) => [...channel])];
  const frames = [];
  for (let index = 0; index < dataset.frameCount; index++) {
    frames.push((await dataset.frame(index)).channels.map((channel) => [...channel]));
  }
  return frames;
}

export const imageOf = (width, channels, metadata = {}) => ({
  kind: 'image' as const,
  raster: { width, height: channels[0].length / width, channels },
  metadata,
});

/** Reading and writing in a scratch folder, with the warnings collected. */
export function bench() {
  const at = scratchFolder();
  const put = (name, content) => (writeFileSync(at(name), content), at(name));
  async function read(paths, options = {}) {
    const warnings = [];
    const dataset = await readDataset([paths].flat(), {
      ...options,
      warn: (text) => warnings.push(text),
    });
    return { ...dataset, warnings };
  }
  async function write(name, dataset, options = {}) {
    const warnings = [];
    await writeDataset(at(name), dataset, { ...options, warn: (text) => warnings.push(text) });
    return { file: at(name), warnings };
  }
  const open = (content, options = {}) => read(put('sample.dat', content), options);
  const pixels = async (content, options = {}) => samplesOf(await open(content, options));
  const points = async (content, options = {}) => pointsOf(await open(content, options));
  return { at, put, read, write, open, pixels, points };
}

export function bytesOf(samples, bigEndian = false) {
  const bytes = Buffer.from(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength));
  if (bigEndian && samples.BYTES_PER_ELEMENT > 1) bytes[`swap${8 * samples.BYTES_PER_ELEMENT}`]();
  return bytes;
}

export const counting = (length) => Array.from({ length }, (_, index) => index);

/** The x and y of each spectrum in a set, or of a single one, as plain arrays. */
export async function pointsOf(dataset) {
  const spectra = dataset.spectral
    ? await Promise.all(counting(dataset.frameCount).map((index) => spectrumAt(dataset, index)))
    : [dataset];
  return spectra.map(({ x, y }) => ({ x: [...x], y: [...y] }));
}
