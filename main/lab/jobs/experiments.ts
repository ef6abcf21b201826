import type { Context } from '../../core/framework/context';
import type { JsonObject } from '../../core/framework/operation';
import type { ExperimentsRequest } from '../examples/experiments';

/** Loaded on demand, so that no other job waits for it. */
async function runExperiments(request: ExperimentsRequest, context: Context): Promise<JsonObject> {
  return (await import('../examples/experiments')).runExperiments(request, context);
}

export const experimentJobs = { runExperiments };
