export const scanJobs = {};
