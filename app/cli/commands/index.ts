import type { Command } from 'commander';
import { addCaptureCommands } from './capture';
import { addConvertCommand } from './convert';
import { addExperimentsCommand } from './experiments';
import { addMethodsCommand } from './methods';
import { addPlanCommand } from './plan';
import { addReportCommands } from './report';
import { addScansCommand } from './scans';
import { addServeCommand } from './serve';

/** Every command that is not an operation, in the order of the help. */
export function addOtherCommands(program: Command): void {
  addPlanCommand(program);
  addScansCommand(program);
  addCaptureCommands(program);
  addConvertCommand(program);
  addReportCommands(program);
  addExperimentsCommand(program);
  addMethodsCommand(program);
  addServeCommand(program);
}
