import { reactive } from 'vue';
import type { Request } from '../../main/api/contract';
import { failureOf } from '../../main/api/failure';
import type { ReportFormat } from '../../main/api/routes/report';
import { bridge, call, onEvent } from '../api/client';
import { useStatus, type ActivityHandle } from '../stores/status';

export const FORMATS: Record<ReportFormat, { label: string; help: string }> = {
  pdf: { label: 'PDF', help: 'A4 pages with vector plots, to print or to send.' },
  html: { label: 'HTML', help: 'One file that opens in any browser, with its pictures inside.' },
  json: { label: 'JSON', help: 'The recipes and numbers at full precision. Replay reads it.' },
  csv: { label: 'CSV', help: 'The results’ numbers, one to a row, for a spreadsheet.' },
};

const LONGEST_FILE_NAME = 60;

type Order = Omit<Request<'report.export'>, 'output'>;

export interface Exporter {
  readonly busy: boolean;
  readonly notices: readonly { kind: 'error' | 'warning' | 'info'; text: string }[];
  /** @param title Suggests the file's name. */
  run(order: Order, title: string): Promise<void>;
}

function fileNameOf(title: string, format: ReportFormat): string {
  const letters = [...title.replace(/[^\p{L}\p{M}\p{N}-]+/gu, ' ')].slice(0, LONGEST_FILE_NAME);
  return `${letters.join('').trim() || 'Report'}.${format}`;
}

/** Asks where to write a report, writes it, and keeps what there is to say about that. */
export function useExport(): Exporter {
  const status = useStatus();
  const exporter = reactive({ busy: false, notices: [] as Exporter['notices'], run });
  let activity: ActivityHandle | undefined;
  onEvent('report-progress', ({ fraction, stage }) => activity?.update(fraction, stage));

  async function write(order: Order, title: string): Promise<void> {
    const filter = { name: FORMATS[order.format].label, extensions: [order.format] };
    const output = await bridge.chooseOutput(fileNameOf(title, order.format), [filter]);
    if (!output) return;
    activity = status.begin('Exporting the report', () => call('report.cancel', {}));
    const { warnings } = await call('report.export', { ...order, output: output.token });
    await bridge.deliver(output);
    const cautions = warnings.map((text) => ({ kind: 'warning', text }) as const);
    exporter.notices = [...cautions, { kind: 'info', text: `Exported ${output.name}` }];
  }

  async function run(order: Order, title: string): Promise<void> {
    if (exporter.busy) return;
    Object.assign(exporter, { busy: true, notices: [] });
    try {
      await write(order, title);
    } catch (error) {
      const { kind, message } = failureOf(error);
      exporter.notices = [{ kind: kind === 'cancelled' ? 'info' : 'error', text: message }];
    } finally {
      activity?.end();
      exporter.busy = false;
    }
  }

  return exporter;
}
