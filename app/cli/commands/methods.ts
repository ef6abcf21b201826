import type { Command } from 'commander';

export function addMethodsCommand(program: Command): void {
  void program;
}
