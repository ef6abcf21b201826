import type { Dataset } from '../core/data/dataset';
import type { Vocabulary } from '../core/display';
import type { TableFigure } from '../core/framework/figure';
import type { OperationInfo } from '../core/framework/operation';
import type { HashedSource, RunRecord } from '../core/framework/recipe';
import type { ScanPlan } from '../core/scan/plan';

interface Named {
  readonly name: string;
  readonly notes?: string;
}

/** How a capture was taken. */
export interface Acquisition {
  readonly facts: readonly (readonly [label: string, value: string])[];
  /** Rows of a group, a setting, its value, its unit, and the two as they read. */
  readonly settings: TableFigure['rows'];
}

export interface RunData {
  /** An input that is gone, or has changed since the run, is left out and listed in `problems`. */
  readonly inputs: Readonly<Partial<Record<string, Dataset>>>;
  /** Where the data is a capture. */
  readonly acquisition?: Acquisition;
  readonly result?: Dataset;
  readonly before?: Dataset;
  readonly mean?: Dataset;
  readonly problems: readonly string[];
}

export interface ResultEntry extends Named {
  readonly kind: 'result';
  /** Its id and its folder, if it is in a session. */
  readonly id?: string;
  readonly folder?: string;
  /** The name of the item that it was made from. */
  readonly dataName?: string;
  readonly record: RunRecord;
  /** Gives the labels and units. Absent if this version does not have the operation. */
  readonly operation?: OperationInfo;
  /** Entries are opened one at a time, so that a session of any size fits in memory. */
  open(): Promise<RunData>;
}

export interface CaptureEntry extends Named {
  readonly kind: 'capture';
  readonly source: HashedSource;
  readonly acquisition: Acquisition;
  /** Absent where none can be read. */
  readonly frames?: Dataset;
  /** Such as frames that were lost. */
  readonly warnings: readonly string[];
}

export interface PlanEntry extends Named {
  readonly kind: 'plan';
  readonly plan: ScanPlan;
}

/** Data that was opened. The results made from it describe it. */
export interface SourceEntry extends Named {
  readonly kind: 'source';
  readonly paths: readonly string[];
}

export type Entry = ResultEntry | CaptureEntry | PlanEntry | SourceEntry;

/** What a report is about. */
export interface Subject {
  readonly scope: 'result' | 'comparison' | 'session';
  readonly title: string;
  readonly notes?: string;
  /** The program's version. */
  readonly program: string;
  readonly createdAt: Date;
  readonly entries: readonly Entry[];
  /** Why something that belongs in the report is not there. */
  readonly problems: readonly string[];
  /** Turns the options and ids in messages into labels and names. */
  readonly vocabulary?: Vocabulary;
  /** One page a result. */
  readonly short?: boolean;
}

export function resultsOf({ entries }: Subject): ResultEntry[] {
  return entries.filter((entry) => entry.kind === 'result');
}
