import { captureJobs } from './capture';
import { experimentJobs } from './experiments';
import { fileJobs } from './files';
import { reportJobs } from './report';
import { scanJobs } from './scan';
import { workbenchJobs } from './workbench';

/** The work that runs off the main thread. Inputs and outputs must survive a structured clone. */
export const JOBS = {
  ...fileJobs,
  ...workbenchJobs,
  ...captureJobs,
  ...scanJobs,
  ...reportJobs,
  ...experimentJobs,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
