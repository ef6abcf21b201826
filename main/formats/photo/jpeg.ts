import type { Dataset } from '../../core/data/dataset';
import { InputError } from '../../core/input-error';
import { annotate } from '../annotation';
import { startsWith, type InputFile } from '../files/input-file';
import type { Encoding, Format } from '../format';
import { storedForm } from '../pixels/quantise';
import { bytesOf, interleave } from '../pixels/samples';
import { openPicture } from './decode';
import { loadSharp } from './load-sharp';

const MARKER = { comment: 0xfffe, firstApplication: 0xffe0 };
const COMMENT_PREFIX = 'Resolvent ';
const COMMENT_PIECES = /.{1,65000}/g;
const LONGEST_SIDE = 65500;
/** Higher keeps more of the fine detail that was restored, in a larger file. */
const QUALITY = 95;

function commentSegment(text: string): Buffer {
  const segment = Buffer.from(`....${COMMENT_PREFIX}${text}`);
  segment.writeUInt16BE(MARKER.comment, 0);
  segment.writeUInt16BE(segment.length - 2, 2);
  return segment;
}

/** Joins Resolvent's comments among the segments that open the file. */
function annotationOf(file: InputFile): string {
  let text = '';
  for (let offset = 2; offset + 4 <= file.size;) {
    const lead = file.read(offset, 4);
    const [marker, length] = [lead.readUInt16BE(0), lead.readUInt16BE(2)];
    if (marker < MARKER.firstApplication || marker > MARKER.comment || length < 2) break;
    const comment = marker === MARKER.comment ? file.read(offset + 4, length - 2).toString() : '';
    if (comment.startsWith(COMMENT_PREFIX)) text += comment.slice(COMMENT_PREFIX.length);
    offset += 2 + length;
  }
  return text;
}

async function* encode(dataset: Dataset, encoding: Encoding): AsyncGenerator<Uint8Array> {
  const { series, scale } = await storedForm(dataset, 8, encoding);
  const { width, height, channels } = await series.frame(0);
  if (Math.max(width, height) > LONGEST_SIDE) {
    const limit = `JPEG holds at most ${LONGEST_SIDE} pixels a side`;
    throw new InputError(`Cannot write ${encoding.name}: ${limit}; use .png or .tif.`);
  }
  const grey = channels.length === 1;
  const raw = { width, height, channels: grey ? 1 : 3 } as const;
  const bytes = await loadSharp()(bytesOf(interleave(channels)), { raw })
    .toColourspace(grey ? 'b-w' : 'srgb')
    .jpeg({ quality: QUALITY, chromaSubsampling: '4:4:4' })
    .toBuffer();
  // A JFIF segment, where there is one, must stay first.
  const start = bytes.readUInt16BE(2) === MARKER.firstApplication ? 4 + bytes.readUInt16BE(4) : 2;
  yield bytes.subarray(0, start);
  yield* annotate(dataset, encoding.recipe, scale).match(COMMENT_PIECES)?.map(commentSegment) ?? [];
  yield bytes.subarray(start);
}

export const jpeg: Format = {
  name: 'JPEG',
  endings: ['.jpg', '.jpeg'],
  matches: (head) => startsWith(head, '\xff\xd8\xff'),
  read: openPicture,
  annotationOf,
  writer: { kinds: ['image'], depths: [8], encode },
};
