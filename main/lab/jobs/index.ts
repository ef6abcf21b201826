import type { JobContext } from '../workers/protocol';

/**
 * The work that runs off the main thread, in groups that load on demand, the commonest first. Inputs
 * and outputs must survive a structured clone.
 */
const GROUPS = [
  async () => (await import('./files')).fileJobs,
  async () => (await import('./workbench')).workbenchJobs,
  async () => ({ planBatch: (await import('../runs/batch-plan')).planBatch }),
  async () => (await import('./capture')).captureJobs,
  async () => (await import('./scan')).scanJobs,
  async () => (await import('./report')).reportJobs,
  async () => (await import('./experiments')).experimentJobs,
] as const;

type Merged<Loaders> = Loaders extends readonly [() => Promise<infer First>, ...infer Rest]
  ? First & Merged<Rest>
  : unknown;
type Jobs = Merged<typeof GROUPS>;
type AnyJob = (input: never, context: JobContext) => unknown;

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export async function loadJob(name: string): Promise<AnyJob> {
  for (const load of GROUPS) {
    const jobs: Readonly<Record<string, AnyJob>> = await load();
    if (Object.hasOwn(jobs, name)) return jobs[name];
  }
  throw new Error(`There is no job named ${name}.`);
}
