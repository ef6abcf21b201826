#!/usr/bin/env node
import { startJobThreadEarly } from '../../main/lab/jobs/job-pool';
import { ADDRESS_SPACE_LIMIT } from '../../main/lab/system/address-space';
import { PROGRAM_VERSION } from '../../main/lab/system/version';

/** This variable holds the number of the process that started this one again. */
const RELAUNCHED_BY = 'RESOLVENT_RELAUNCHED_BY';

function run(): void {
  const words = process.argv.slice(2);
  // Scripts ask this to see whether Resolvent is there, and it needs none of the operations.
  if (words.join(' ') === '--version') return console.log(PROGRAM_VERSION);

  const onlyAsks =
    words.length < 2 || words.some((word) => ['help', '-h', '--help'].includes(word));
  if (!onlyAsks) startJobThreadEarly();

  // A reader such as `head` may leave early; the work and its files still finish.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });

  void import('./program').then(({ runProgram }) => runProgram());
}

if (ADDRESS_SPACE_LIMIT === Infinity || process.env[RELAUNCHED_BY] === String(process.ppid)) run();
else void import('./relaunch').then(({ relaunch }) => relaunch(RELAUNCHED_BY));
