// The log is the device's frames, unchanged and end to end. All have one size, so frame n is found
// without an index, and a damaged frame does not hide those after it.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { open, stat, truncate, type FileHandle } from 'node:fs/promises';
import {
  frameBytes,
  HEADER_BYTES,
  parseHeader,
  sameLayout,
  type Frame,
  type FrameHeader,
} from '../../../core/device/frame';
import type { FrameFormat } from '../../../core/device/frame-format';
import { InputError } from '../../../core/input-error';
import { unreadable, writingTo } from '../../session/files';
import { verifiedFrame } from '../device/checksum';

/** A kill loses nothing that was written; a power cut loses at most about this much. */
const FLUSH_INTERVAL_MS = 1000;

export interface LoggedFrame extends FrameHeader {
  /** Its place in the log, from 0. */
  readonly record: number;
}

export interface LogContents {
  readonly frames: readonly LoggedFrame[];
  /** Whole records that fail their checksum. A torn last record is not among them. */
  readonly damagedCount: number;
}

function withLog<T>(file: string, read: (descriptor: number) => T): T {
  let descriptor: number;
  try {
    descriptor = openSync(file, 'r');
  } catch (error) {
    throw unreadable(file, error);
  }
  try {
    return read(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readAt(descriptor: number, bytes: Uint8Array, position: number): Uint8Array {
  return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, position));
}

/**
 * Lists the sound frames. It needs no lock, and ignores a frame that is still being written.
 * @param verifiedBytes How much of the log's end has its readings checked, and not only its headers.
 */
export function scanLog(file: string, format: FrameFormat, verifiedBytes: number): LogContents {
  const recordBytes = frameBytes(format);
  return withLog(file, (descriptor) => {
    const count = Math.floor(fstatSync(descriptor).size / recordBytes);
    const buffer = new Uint8Array(count > 0 ? recordBytes : 0);
    const frames: LoggedFrame[] = [];
    for (let record = 0; record < count; record++) {
      const isVerified = (count - record) * recordBytes <= verifiedBytes;
      const wanted = isVerified ? buffer : buffer.subarray(0, HEADER_BYTES);
      const bytes = readAt(descriptor, wanted, record * recordBytes);
      const header = parseHeader(bytes);
      const isSound = header && sameLayout(header, format);
      if (isSound && (!isVerified || verifiedFrame(bytes))) frames.push({ ...header, record });
    }
    return { frames, damagedCount: count - frames.length };
  });
}

export function readLoggedFrame(file: string, logged: LoggedFrame): Frame {
  const { record } = logged;
  const bytes = new Uint8Array(frameBytes(logged));
  const frame = withLog(file, (log) => verifiedFrame(readAt(log, bytes, record * bytes.length)));
  if (frame) return frame;
  throw new InputError(
    `Record ${record + 1} of ${file} fails its checksum; leave its frame out with --select.`,
  );
}

export class FrameLogWriter {
  private flushing?: Promise<void>;
  private flushedAt = performance.now();
  private flushFailure?: unknown;

  private constructor(
    private readonly file: string,
    private readonly handle: FileHandle,
  ) {}

  /** Cuts off a torn last frame, so that the next starts in its place. */
  static open(file: string, format: FrameFormat): Promise<FrameLogWriter> {
    return writingTo(file, async () => {
      const { size } = await stat(file);
      await truncate(file, size - (size % frameBytes(format)));
      return new FrameLogWriter(file, await open(file, 'a'));
    });
  }

  /** Once this resolves, the frame survives the end of the program. */
  append(frame: Uint8Array): Promise<void> {
    return writingTo(this.file, async () => {
      if (this.flushFailure) throw this.flushFailure;
      for (let done = 0; done < frame.length;) {
        done += (await this.handle.write(frame, done)).bytesWritten;
      }
      if (performance.now() - this.flushedAt > FLUSH_INTERVAL_MS) this.flushing ??= this.flush();
    });
  }

  close(): Promise<void> {
    return writingTo(this.file, async () => {
      await this.flushing;
      await this.flush();
      await this.handle.close();
      if (this.flushFailure) throw this.flushFailure;
    });
  }

  private async flush(): Promise<void> {
    await this.handle.datasync().catch((error: unknown) => (this.flushFailure = error));
    this.flushedAt = performance.now();
    this.flushing = undefined;
  }
}
