import type { Command } from 'commander';

export function addExperimentsCommand(program: Command): void {
  void program;
}
