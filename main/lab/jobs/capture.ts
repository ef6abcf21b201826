export const captureJobs = {};
