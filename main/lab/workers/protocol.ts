import type { Reply } from '../../api/failure';
import type { Context } from '../../core/framework/context';
import type { PictureFigure } from '../../core/framework/figure';

export interface JobContext extends Context {
  /** Those given so far. */
  readonly warnings: readonly string[];
}

export interface JobThreadData {
  /** Set to 1 to stop the current job at its next report of progress. */
  readonly cancelFlag: Int32Array;
  readonly bundleFolder: string;
}

export interface Order {
  readonly name: string;
  readonly input: unknown;
}

export interface JobOrder extends Order {
  readonly threads: number;
  /** What earlier jobs have left for this one. */
  readonly memo?: Map<string, unknown>;
}

export interface Progress {
  readonly fraction: number;
  readonly stage?: string;
  /** A picture of the work so far, where there is a new one. */
  readonly figure?: PictureFigure;
}

export type JobMessage =
  | ({ readonly type: 'progress' } & Progress)
  | { readonly type: 'memo'; readonly key: string; readonly value: unknown }
  | { readonly type: 'warning'; readonly message: string }
  | { readonly type: 'done'; readonly reply: Reply; readonly kernelBytes: number };
