import type { ScanPlan } from '../../main/api/routes/scan';
import { bridge, call } from '../api/client';
import { runJob } from '../api/run-job';
import { useCaptureStore } from '../capture/capture-store';
import { useShell } from '../stores/shell';
import { useStatus } from '../stores/status';
import { usePlanStore } from './plan-store';

const FILE_KINDS = { json: 'Scan plan', csv: 'Positions as CSV' };

export async function keepPlan(plan: ScanPlan): Promise<void> {
  await call('scan.keep', { plan });
  useStatus().say(`Saved ${plan.name} in the session`);
}

export async function recallPlan(id: string): Promise<void> {
  usePlanStore().replace(await call('scan.recall', { id }));
}

export async function openPlan(): Promise<void> {
  const [file] = await bridge.chooseInput('files');
  if (!file) return;
  const { plan, warnings } = await call('scan.read', { token: file.token });
  usePlanStore().replace(plan);
  useStatus().say(`Opened ${file.name}`);
  for (const warning of warnings) useStatus().raise('warning', warning);
}

export async function exportPlan(plan: ScanPlan, ending: keyof typeof FILE_KINDS): Promise<void> {
  const stem = plan.name.replace(/\s*×\s*/g, 'x').replace(/[^\p{L}\p{N}]+/gu, '-') || 'plan';
  const filters = [{ name: FILE_KINDS[ending], extensions: [ending] }];
  const output = await bridge.chooseOutput(`${stem}.${ending}`, filters);
  if (!output) return;
  await call('scan.write', { plan, token: output.token });
  await bridge.deliver(output);
  useStatus().say(`Exported ${output.name}`);
}

/** Captures the scan and reconstructs it. One that lacks frames is shown where it can be resumed. */
export async function runPlan(plan: ScanPlan): Promise<void> {
  const shell = useShell();
  await call('scan.keep', { plan });
  const item = await useCaptureStore().record(plan);
  if (!item) return;
  const { description } = await call('capture.inspect', { item, frame: 0 });
  if (description.missingStations.length > 0 || description.seriesLength < 2) {
    shell.show('capture');
    return;
  }
  const draft = { operation: 'superres', parameters: {}, inputs: { data: item } };
  const result = await runJob('Super-resolve', (job) => call('draft.run', { job, draft }));
  // A user who has moved on in the meantime is left where they are.
  if (shell.workspace === 'scan') shell.show('restore', result);
  else useStatus().say(`${plan.name} is reconstructed; it is in the Restore workspace`);
}
