import type { Command } from 'commander';
import { quoteExamples } from '../../../main/api/display';
import type { OperationInfo } from '../../../main/core/framework/operation';
import { DECLARATIONS, findDeclaration } from '../../../main/lab/runs/declarations';
import { describeMethods, outlineOperation } from '../../../main/lab/runs/operation-help';

function describe(chosen: OperationInfo | undefined): string {
  if (chosen) return `${chosen.name}: ${chosen.description}\n\n${describeMethods(chosen)}`;
  const hint = 'For parameters, units and defaults, run: resolvent methods OPERATION';
  return [...DECLARATIONS.map(outlineOperation), hint].join('\n\n');
}

export function addMethodsCommand(program: Command): void {
  program
    .command('methods')
    .description('List the operations with their methods and parameters.')
    .argument('[operation]', `show one in full: ${DECLARATIONS.map(({ name }) => name).join(', ')}`)
    .option('--json', 'print the declarations as one JSON object')
    .action((name: string | undefined, options: { json?: boolean }) => {
      const chosen = name === undefined ? undefined : findDeclaration(name);
      const operations = chosen ? [chosen] : DECLARATIONS;
      // JSON leaves out the functions, so only what is declared remains.
      const json = JSON.stringify({ operations, warnings: [] });
      console.log(options.json ? json : quoteExamples(describe(chosen)));
    });
}
