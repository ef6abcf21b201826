// Runs the command line from a checkout, after installing and building what is missing.
import { runNode } from './start/children.mjs';
import { prepare } from './start/prepare.mjs';

await prepare();
process.exitCode = await runNode('dist/cli.cjs', process.argv.slice(2));
