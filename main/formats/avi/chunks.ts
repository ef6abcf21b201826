// The chunks of an AVI: Microsoft's RIFF, with the OpenDML extension for files past 1 GB.
import { formatCount } from '../../core/display/numbers';
import type { InputFile } from '../files/input-file';
import { checkFrameCount } from '../limits';

const LEAD_BYTES = 8;
const LIST_LEAD_BYTES = 12;
const LONGEST_HEADER = 2 ** 16;

export interface Chunk {
  readonly start: number;
  readonly length: number;
}

export interface VideoStream {
  /** The stream header, and the bitmap header with any palette. */
  readonly header: Buffer;
  readonly format: Buffer;
  readonly frames: readonly Chunk[];
}

/**
 * Every chunk that is no list, in order. Lists only group what follows them, so their lengths are
 * not needed, and a capture that was interrupted before it could state them still reads.
 */
function* chunksOf(file: InputFile): Generator<Chunk & { readonly name: string }> {
  for (let offset = 0; offset + LEAD_BYTES <= file.size;) {
    const lead = file.read(offset, LEAD_BYTES);
    const [name, length] = [lead.toString('latin1', 0, 4), lead.readUInt32LE(4)];
    const isList = name === 'RIFF' || name === 'LIST';
    // Programs that set room aside for a capture leave the rest of it unused.
    if (!/^[ -~]{4}$/.test(name)) return;
    if (!isList) yield { name, start: offset + LEAD_BYTES, length };
    offset += isList ? LIST_LEAD_BYTES : LEAD_BYTES + length + (length % 2);
  }
}

function checkFrames(
  file: InputFile,
  header: Buffer,
  chunks: Chunk[],
  warn: (message: string) => void,
): Chunk[] {
  const whole = chunks.filter(({ start, length }) => start + length <= file.size);
  checkFrameCount(file, header.readUInt32LE(32), whole.length, warn);
  const frames = whole.filter(({ length }) => length > 0);
  if (frames.length < whole.length) {
    warn(
      `${file.name} marks ${formatCount(whole.length - frames.length, 'frame')} as dropped; they were left out.`,
    );
  }
  return frames;
}

/** The first video stream. */
export function readVideoStream(file: InputFile, warn: (message: string) => void): VideoStream {
  const contentOf = ({ start, length }: Chunk): Buffer =>
    file.read(start, Math.min(length, LONGEST_HEADER));
  let streamCount = 0;
  let video: { prefix: string; header: Buffer; format?: Buffer } | undefined;
  const chunks: Chunk[] = [];
  for (const { name, ...chunk } of chunksOf(file)) {
    if (name === 'strh') {
      const header = contentOf(chunk);
      const prefix = `${streamCount++}`.padStart(2, '0');
      if (header.toString('latin1', 0, 4) === 'vids') video ??= { prefix, header };
    }
    if (!video) continue;
    if (name === 'strf') video.format ??= contentOf(chunk);
    if (name === `${video.prefix}db` || name === `${video.prefix}dc`) chunks.push(chunk);
  }
  if (!video?.format)
    throw file.refusal('has no video stream that can be read; save its frames as SER or TIFF');
  const { header, format } = video;
  if (header.length < 36 || format.length < 40) throw file.damaged('its video header is too short');
  return { header, format, frames: checkFrames(file, header, chunks, warn) };
}
