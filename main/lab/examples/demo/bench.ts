import type { Item } from '../../../api/session';
import type { Context } from '../../../core/framework/context';
import type { Source } from '../../../core/framework/recipe';
import { runRequest, type RunRequest } from '../../runs/run';
import { addResult } from '../../session/results';
import type { Session } from '../../session/session';

export interface Step extends Omit<RunRequest, 'inputs'> {
  readonly name: string;
  readonly notes: string;
  readonly data: Item;
  readonly truth?: Item;
}

/** Adds items to a session as a person at the window would, each made from an earlier one. */
export class Bench {
  constructor(
    readonly session: Session,
    readonly context: Context,
  ) {}

  sourceOf(item: Item): Source {
    return item.kind === 'source' ? item.source : { paths: [this.session.folderOf(item.id)] };
  }

  open(name: string, file: string): Promise<Item> {
    return this.session.addItem({ kind: 'source', name, source: { paths: [file] } });
  }

  async run({ name, notes, data, truth, ...choices }: Step): Promise<Item> {
    const inputs = { data: this.sourceOf(data), ...(truth && { truth: this.sourceOf(truth) }) };
    // A run records every warning that its context holds, so each gets a list of its own.
    const warnings: string[] = [];
    const warn = (message: string): void => {
      if (!warnings.includes(message)) warnings.push(message);
      this.context.warn(`${name}: ${message}`);
    };
    const run = await runRequest({ ...choices, inputs }, { ...this.context, warnings, warn });
    const { id } = await addResult(this.session, run, { name, parent: data.id });
    return this.session.updateItem(id, { notes });
  }
}
