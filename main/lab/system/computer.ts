// What tells this computer from others, and this run of its system from earlier ones.
import { createHash } from 'node:crypto';
import { readFile, readlink } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { askSystem } from '../../formats/files/process';

export interface Computer {
  readonly host: string;
  /** A hash of the system's machine id, which is meant to stay private. */
  readonly machine?: string;
  /** Linux's id of this boot, with the namespace in which process numbers hold. */
  readonly boot?: string;
  /** In milliseconds since 1970. It moves when the clock is set. */
  readonly bootedAt?: number;
}

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;

const textOf = (file: string): Promise<string> => readFile(file, 'utf8').catch(() => '');

async function readMachineId(): Promise<string | undefined> {
  if (process.platform === 'darwin') {
    const hardware = await askSystem('/usr/sbin/ioreg', ['-rd1', '-c', 'IOPlatformExpertDevice']);
    return /"IOPlatformUUID" = "(.+)"/.exec(hardware)?.[1];
  }
  if (process.platform === 'win32') {
    const key = 'HKLM\\SOFTWARE\\Microsoft\\Cryptography';
    return UUID.exec(await askSystem('reg.exe', ['query', key, '/v', 'MachineGuid']))?.[0];
  }
  return ((await textOf('/etc/machine-id')) || (await textOf('/var/lib/dbus/machine-id'))).trim();
}

async function readBootId(): Promise<string | undefined> {
  const boot = (await textOf('/proc/sys/kernel/random/boot_id')).trim();
  return boot ? `${boot} ${await readlink('/proc/self/ns/pid').catch(() => '')}` : undefined;
}

let machineId: Promise<string | undefined> | undefined;

export async function thisComputer(): Promise<Computer> {
  const id = await (machineId ??= readMachineId());
  return {
    host: hostname(),
    machine: id ? createHash('sha256').update(`resolvent ${id}`).digest('hex') : undefined,
    boot: await readBootId(),
    bootedAt: Math.round(Date.now() - 1000 * uptime()),
  };
}

/**
 * A Mac's name changes with its network, but its id is its hardware's. Elsewhere the id is a file or
 * a registry key, which the nodes of a cluster and other clones of one disk may share. There the
 * name has to agree as well, unless the very boot is the same.
 */
export function isSameComputer(one: Computer, other: Computer): boolean {
  if (one.boot && one.boot === other.boot) return true;
  if (!one.machine || !other.machine) return one.host === other.host;
  return (
    one.machine === other.machine && (process.platform === 'darwin' || one.host === other.host)
  );
}
