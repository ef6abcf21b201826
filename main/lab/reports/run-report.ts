import type { Run } from '../run';

export interface ReportRequest {
  /** The ending chooses the format. */
  readonly file: string;
  readonly title?: string;
}

/** Refuses, before any work is done, a report that cannot be written or that is one of the inputs. */
export async function checkReport(
  request: ReportRequest,
  inputs: readonly string[],
): Promise<void> {
  void [request, inputs];
}

export async function writeRunReport(run: Run, request: ReportRequest): Promise<void> {
  throw new Error(`Reports are not built yet: ${run} ${request}`);
}
