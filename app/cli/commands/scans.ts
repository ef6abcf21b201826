import type { Command } from 'commander';
import { formatCell, scanTable, type ReconstructedScan } from '../../../main/api/display';
import type { JsonObject } from '../../../main/core/framework/operation';
import { addCommonOptions } from '../options';
import { alignRows } from '../summary-text';
import { runCommand } from '../terminal';

function describeScans({ scans }: JsonObject): string {
  const { columns, rows, caption } = scanTable(scans as ReconstructedScan[]);
  const cells = rows.map((row) => row.map((cell) => formatCell(cell)));
  return [...alignRows([columns, ...cells]), '', caption].join('\n');
}

export function addScansCommand(program: Command): void {
  const command = program
    .command('scans')
    .description('Compare scans: their plans, times, resolutions and scores.')
    .argument('<session...>', 'sessions, which stand for all their scans, or single captures');
  addCommonOptions(command).action((places: string[], options) =>
    runCommand(
      options,
      (jobs, terminal) => jobs.run('compareScans', places, terminal),
      describeScans,
    ),
  );
}
