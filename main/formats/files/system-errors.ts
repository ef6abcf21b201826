import { InputError } from '../../core/input-error';
import { mayBeHeld } from './retry';

const NOT_PERMITTED = 'permission is denied; check its access rights';
/** Windows gives one code for both. */
const HELD =
  'another program holds it, or permission is denied; close it there, or check its access rights';

const EITHER_WAY: Readonly<Record<string, string>> = {
  EACCES: NOT_PERMITTED,
  EPERM: NOT_PERMITTED,
  EISDIR: 'it is a folder; name a file',
  ENOTDIR: 'part of its path is a file, not a folder; check the path',
  ENAMETOOLONG: 'its name is too long; shorten it',
  ELOOP: 'its links form a loop; name the file itself',
  EBUSY: 'another program holds it; close it there',
  EIO: 'the drive reports a fault; check the drive or its connection',
  ERR_INVALID_ARG_VALUE: 'its name holds a character that no path may have; check the name',
};

const CAUSES: Record<'read' | 'write', Readonly<Record<string, string>>> = {
  read: { ...EITHER_WAY, ENOENT: 'there is no such file or folder; check the path' },
  write: {
    ...EITHER_WAY,
    ENOENT: 'its folder does not exist; create the folder or choose another',
    ENOSPC: 'the disk is full; free some space or choose another disk',
    EDQUOT: 'the disk quota is used up; free some space or choose another disk',
    EFBIG: 'it is too large for this disk; choose another disk',
    EROFS: 'the disk is read-only; choose another folder',
    EEXIST: 'a file has that name; choose another',
  },
};

/** Turns a refusal by the operating system into an `InputError`. Other errors pass unchanged. */
export function explainSystemError(error: unknown, verb: 'read' | 'write', file: string): unknown {
  const { code = '', syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const isHeld = syscall === 'rename' && mayBeHeld(error);
  if (isHeld) return new InputError(`Cannot ${verb} ${file}: ${HELD}.`);
  const cause = CAUSES[verb][code] ?? (syscall && `the system reports ${code}; check the path`);
  return cause ? new InputError(`Cannot ${verb} ${file}: ${cause}.`) : error;
}

export function notAFile(file: string): InputError {
  return new InputError(`Cannot write ${file}: it is a folder or a device; name a file.`);
}

/** Runs a synchronous file operation, explaining a refusal. */
export function explaining<T>(verb: 'read' | 'write', file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw explainSystemError(error, verb, file);
  }
}
