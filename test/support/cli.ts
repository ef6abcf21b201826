import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

export const BUNDLE_FOLDER = path.resolve(import.meta.dirname, '../../dist');
export const CLI = path.join(BUNDLE_FOLDER, 'cli.cjs');

/** A folder that is removed after the calling file or suite. Returns a function for paths in it. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'resolvent-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...names) => path.join(folder, ...names);
}

/** Runs the built command line. */
export function resolvent(...words) {
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...words.map(String)], (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Runs a command that must succeed, and returns its JSON summary. */
export async function resolventJson(...words) {
  const { status, stdout, stderr } = await resolvent(...words, '--json');
  if (status !== 0) throw new Error(`resolvent ${words[0]} exited ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
