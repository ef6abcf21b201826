#!/usr/bin/env node
import { startJobThreadEarly } from '../../main/lab/jobs/job-pool';

const words = process.argv.slice(2);
const onlyAsks = words.length < 2 || words.some((word) => ['help', '-h', '--help'].includes(word));
if (!onlyAsks) startJobThreadEarly();

// A reader such as `head` may leave early; the work and its files still finish.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void import('./program').then(({ runProgram }) => runProgram());
