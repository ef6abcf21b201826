import type { Context } from '../../../core/framework/context';
import type { Figure } from '../../../core/framework/figure';

/** One experiment of a paper, rebuilt from seeded simulation. */
export interface Experiment {
  /** The stem of its files' names. */
  readonly name: string;
  readonly title: string;
  /** The authors and the year. */
  readonly paper: string;
  run(context: Context): Promise<Figure[]>;
}
