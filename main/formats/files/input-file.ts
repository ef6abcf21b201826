import { closeSync, openSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../core/input-error';
import { explaining } from './system-errors';

const HEAD_BYTES = 4096;
/** One system call moves less than 2 GiB. */
const LARGEST_READ = 2 ** 30;

/**
 * Bounds-checked access to a file. It holds no descriptor between calls, so a series that is
 * abandoned halfway leaks nothing. Reads block, which suits the worker threads that make them.
 */
export class InputFile {
  readonly name: string;
  readonly size: number;
  private descriptor: number | undefined;
  private users = 0;

  /** @param partSize For a part of the file, which reads its own bytes. */
  constructor(
    readonly location: string,
    partSize?: number,
  ) {
    this.name = path.basename(location);
    this.size = partSize ?? this.sizeOnDisk();
  }

  private sizeOnDisk(): number {
    const { location } = this;
    const status = explaining('read', location, () => statSync(location));
    if (!status.isFile()) throw this.refusal('is not an ordinary file; name a file on a disk');
    return status.size;
  }

  /** @param complaint What follows the file's name: the cause and the remedy. */
  refusal(complaint: string): InputError {
    return new InputError(`${this.name} ${complaint}.`);
  }

  damaged(cause: string): InputError {
    return this.refusal(`is damaged: ${cause}; copy or export it again`);
  }

  unsupported(feature: string, remedy: string): InputError {
    return this.refusal(`has ${feature}, which Resolvent does not read; ${remedy}`);
  }

  cutOff(detail: string): InputError {
    return this.refusal(`is cut off: ${detail}; copy or export it again`);
  }

  /** Refuses the file unless it holds these bytes. */
  require(offset: number, length: number): void {
    if (![offset, length].every((count) => Number.isInteger(count) && count >= 0)) {
      throw this.damaged('its header points outside the file');
    }
    if (offset + length > this.size) {
      throw this.cutOff(`it needs ${offset + length} bytes and has ${this.size}`);
    }
  }

  head(): Buffer {
    return this.read(0, Math.min(this.size, HEAD_BYTES));
  }

  /** The bytes get memory of their own, so a typed array of any kind can be laid over them. */
  read(offset: number, length: number): Buffer {
    this.require(offset, length);
    if (length > 3 * LARGEST_READ) throw this.damaged(`it claims a block of ${length} bytes`);
    const bytes = Buffer.allocUnsafeSlow(length);
    const descriptor = this.acquire();
    try {
      for (let done = 0; done < length;) {
        const wanted = Math.min(length - done, LARGEST_READ);
        const count = explaining('read', this.location, () =>
          readSync(descriptor, bytes, done, wanted, offset + done),
        );
        if (count === 0) throw this.cutOff('it became shorter while it was being read');
        done += count;
      }
    } finally {
      this.release();
    }
    return bytes;
  }

  /** The text in a field of fixed length. */
  text(offset: number, length: number): string {
    return textIn(this.read(offset, length));
  }

  /** Keeps the file open through work that makes many reads. */
  async whileOpen<T>(work: () => T | Promise<T>): Promise<T> {
    this.acquire();
    try {
      return await work();
    } finally {
      this.release();
    }
  }

  private acquire(): number {
    this.descriptor ??= explaining('read', this.location, () => openSync(this.location, 'r'));
    this.users++;
    return this.descriptor;
  }

  private release(): void {
    if (--this.users > 0 || this.descriptor === undefined) return;
    closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export function startsWith(bytes: Buffer, signature: string, offset = 0): boolean {
  return bytes.toString('latin1', offset, offset + signature.length) === signature;
}

/** UTF-8, or else Latin-1, which is what older programs write. */
export function decodeText(bytes: Buffer): string {
  const unicode = bytes.toString();
  return unicode.includes('\ufffd') ? bytes.toString('latin1') : unicode;
}

/** The text in a field, which ends at the first zero byte. What follows that is often garbage. */
export function textIn(bytes: Buffer, offset = 0, length = bytes.length): string {
  const field = bytes.subarray(offset, offset + length);
  return decodeText(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field).trim();
}
