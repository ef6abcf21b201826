import type { Command } from 'commander';
import { formatCount } from '../../../main/api/display';
import type { JsonObject } from '../../../main/core/framework/operation';
import type * as SessionCommands from '../../../main/lab/services/session-commands';
import { labHome } from '../../../main/lab/system/home';
import { alignRows } from '../summary-text';
import { runCommand } from '../terminal';

type SessionSummary = SessionCommands.SessionSummary;
type Warn = (message: string) => void;

interface SessionOptions {
  readonly json?: boolean;
  readonly name?: string;
  readonly notes?: string;
  readonly item?: string;
}

const dateOf = (time: string): string => `${time.slice(0, 16).replace('T', ' ')} UTC`;

function describeList({ sessions }: { sessions: readonly SessionSummary[] }): string {
  if (sessions.length === 0)
    return 'There are no sessions. Start one with "resolvent sessions create".';
  const rows = sessions.map(({ name, items, updatedAt, folder }) => [
    name,
    formatCount(items.length, 'item'),
    dateOf(updatedAt),
    folder,
  ]);
  return alignRows(rows).join('\n');
}

function describeSession({ name, notes, folder, createdAt, items }: SessionSummary): string {
  const rows = items.map((item) => [
    `  ${item.id}`,
    item.name,
    item.planned === undefined ? '' : `${item.stored} of ${item.planned} stored`,
    item.notes,
  ]);
  const heading = [name, `${folder}, created ${dateOf(createdAt)}`, notes].filter(Boolean);
  return [...heading, ...alignRows(rows)].join('\n');
}

/** The session store loads on demand, so that other commands start without it. */
async function run<Summary extends JsonObject>(
  options: SessionOptions,
  work: (commands: typeof SessionCommands, warn: Warn) => Promise<Summary>,
  describe: (summary: Summary) => string,
): Promise<void> {
  const commands = await import('../../../main/lab/services/session-commands');
  let text = '';
  await runCommand(
    options,
    async (_jobs, terminal) => {
      const summary = await work(commands, terminal.onWarning);
      text = describe(summary);
      return summary;
    },
    () => text,
  );
}

function list(parent: string | undefined, options: SessionOptions): Promise<void> {
  return run(
    options,
    async (commands, warn) => ({ sessions: await commands.listSessions(labHome(), parent, warn) }),
    describeList,
  );
}

function show(folder: string, options: SessionOptions): Promise<void> {
  return run(options, (commands, warn) => commands.summariseSession(folder, warn), describeSession);
}

function create(folder: string | undefined, options: SessionOptions): Promise<void> {
  const { name, notes } = options;
  return run(
    options,
    async (commands, warn) =>
      commands.summariseSession(
        await commands.createSession(labHome(), folder, { name, notes }),
        warn,
      ),
    describeSession,
  );
}

function annotate(folder: string, options: SessionOptions): Promise<void> {
  const { name, notes, item } = options;
  return run(
    options,
    async (commands, warn) => {
      await commands.annotateSession(folder, item, { name, notes });
      return commands.summariseSession(folder, warn);
    },
    describeSession,
  );
}

export function addSessionsCommand(program: Command): void {
  const sessions = program
    .command('sessions')
    .description('Create, list, show and annotate sessions.');
  const add = (name: string, description: string): Command =>
    sessions
      .command(name, { isDefault: name === 'list' })
      .description(description)
      .option('--json', 'print one JSON object on standard output');
  const labelled = (command: Command): Command =>
    command.option('--name <text>', 'the name').option('--notes <text>', 'the notes');
  add('list', 'List the sessions in a folder, or those that the window knows.')
    .argument('[folder]')
    .action(list);
  add('show', 'List the items of a session.').argument('<session>').action(show);
  labelled(add('create', 'Start a session in a new folder, or among those of the window.'))
    .argument('[folder]')
    .action(create);
  labelled(add('annotate', 'Set the name or the notes of a session, or of one of its items.'))
    .argument('<session>')
    .option('--item <id>', 'the item, such as 0001-capture')
    .action(annotate);
}
