import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { root } from '../build/freshness.mjs';

/** @type {NodeJS.Signals[]} */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Waits for a child and gives its exit code. A request to stop is passed on, so that the child
 * can end cleanly.
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<number>}
 */
export async function attend(child) {
  /** @param {NodeJS.Signals} signal */
  function forward(signal) {
    // Ctrl+C reaches the child directly, and on Windows `kill` would give it no time.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  try {
    const [code] = await once(child, 'close');
    return code ?? 1;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, forward);
  }
}

/**
 * @param {string} script From the project's root.
 * @param {string[]} words
 */
export function runNode(script, words) {
  const command = [path.resolve(root, script), ...words];
  return attend(spawn(process.execPath, command, { stdio: 'inherit' }));
}

/**
 * The line of a program's complaints that best says why it failed.
 * @param {string} complaints
 */
export function causeIn(complaints) {
  const lines = complaints.split('\n').filter((line) => line.trim() && !/dbus|bus\.cc/.test(line));
  const line =
    lines.find((text) => /FATAL/.test(text)) ?? lines.find((text) => /error/i.test(text));
  // Chromium starts each line with its process, the time and a source file, in brackets.
  return (line ?? lines[0])?.replace(/^\[.*?\] /, '').trim();
}
