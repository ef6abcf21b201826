import type { Command } from 'commander';

export function addCaptureCommands(program: Command): void {
  void program;
}
