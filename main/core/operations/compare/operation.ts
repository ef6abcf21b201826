import { InputError } from '../../input-error';
import { residualStatistics } from '../../deconvolution/residual';
import { nthPart, type Context } from '../../framework/context';
import { defineOperation } from '../../framework/operation';
import { psfFigures } from '../../estimation/psf';
import { RESTORE_INPUTS, RESTORE_PARAMETERS, type RestoreSettings } from '../restore/parameters';
import { describeWorkpiece, observedOf, prepare, withMasterFrames } from '../restore/pipeline';
import { solve, type Solution } from '../restore/solve';
import type { Step } from '../../deconvolution/problem';
import { ITERATIONS } from '../../deconvolution/iterations';
import type { Workpiece } from '../restore/workpiece';
import { parseEntries, type Entry } from './entries';
import { optimumOf, OVERSHOOT } from './optimum';
import { figuresOf, scoreOf, type Trial } from './ranking';

/** The search for the least error runs to this multiple of the method's own stop, once again. */
const SEARCH = { ratio: 3, leastSteps: 30, mostSteps: 3000, rounds: 2 };

/** Runs a method on past its own stop, until its error has turned upwards. */
function errorCurve(
  solution: Solution,
  samples: number,
  solveFor: (iterations: number, round: number) => Solution,
): readonly Step[] {
  let { steps } = solution;
  for (let round = 0; round < SEARCH.rounds; round++) {
    const last = steps.at(-1)?.iteration ?? 0;
    const best = optimumOf(steps, samples);
    if (!best || best.kOpt + OVERSHOOT <= last || last >= SEARCH.mostSteps) break;
    const wanted = Math.max(SEARCH.leastSteps, SEARCH.ratio * last);
    steps = solveFor(Math.min(wanted, SEARCH.mostSteps), round).steps;
  }
  return steps;
}

function runTrial(
  workpiece: Workpiece,
  { label, method, values }: Entry,
  settings: RestoreSettings,
  context: Context,
): Trial & { readonly solution: Solution } {
  const { problems, truth } = workpiece;
  const isSearched = truth && values.iterations === 'auto';
  const parts = isSearched ? 1 + SEARCH.rounds : 1;
  const run = (part: number, changes = {}): Solution =>
    solve(
      workpiece,
      { method, settings, values: { ...values, ...changes } },
      nthPart(context, part, parts),
    );
  const start = performance.now();
  const solution = run(0);
  const seconds = (performance.now() - start) / 1000;
  const samples = problems.length * problems[0].observed.data.length;
  const steps = isSearched
    ? errorCurve(solution, samples, (iterations, round) => run(round + 1, { iterations }))
    : solution.steps;
  const { iterations, stopReason, metrics } = solution.summary;
  const estimates = solution.restorations.map(({ estimate }) => estimate);
  const standing = {
    method: label,
    iterations,
    ...optimumOf(steps, samples),
    ...metrics,
    ...residualStatistics(problems, estimates),
    seconds,
    stopReason,
  };
  return { standing, steps, solution };
}

/** A method's warnings carry its name, and one that refuses the problem does not end the rest. */
function attempt<T>(
  { label }: Entry,
  context: Context,
  work: (context: Context) => T,
): T | undefined {
  const warn = (message: string): void => context.warn(`${label}: ${message}`);
  const progress = (fraction: number): void => context.progress(fraction, label);
  try {
    return work({ ...context, warn, progress });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.warn(`${label} was left out: ${error.message}`);
    return undefined;
  }
}

export const compare = defineOperation({
  name: 'compare',
  label: 'Compare',
  description:
    'Run several methods of restoration on one input, rank them, and keep the best result.',
  inputs: {
    data: {
      label: 'Blurred data',
      help: 'An image or a spectrum.',
      accepts: ['image', 'spectrum'],
    },
    ...RESTORE_INPUTS,
    truth: { ...RESTORE_INPUTS.truth, advanced: false },
  },
  parameters: {
    ...RESTORE_PARAMETERS,
    methods: {
      kind: 'text',
      label: 'Methods',
      help: 'The methods of restore to run, or all. Each may carry values, as in jansson:upper=10.',
      flag: true,
      default: 'auto,tv,wiener,richardson-lucy,reblur',
      examples: ['all', 'van-cittert,jansson:lower=0:upper=10'],
    },
    iterations: {
      ...ITERATIONS,
      help: 'The steps of each iterative method; auto lets each stop by itself.',
    },
  },
  methods: [
    {
      name: 'rank',
      label: 'Rank',
      description: 'By the error against a truth, or else by the statistics of the residual.',
      accepts: ['image', 'spectrum'],
      parameters: {},
    },
  ],
  async run({ inputs, settings }, context) {
    const entries = parseEntries(settings.methods, settings.iterations);
    const workpiece = prepare(await withMasterFrames(inputs), settings, context);
    const trials: Trial[] = [];
    let best: ReturnType<typeof runTrial> | undefined;
    for (const [index, entry] of entries.entries()) {
      const part = nthPart(context, index, entries.length);
      const trial = attempt(entry, part, (own) => runTrial(workpiece, entry, settings, own));
      if (!trial) continue;
      trials.push({ standing: trial.standing, steps: trial.steps });
      if (!best || scoreOf(trial.standing) < scoreOf(best.standing)) best = trial;
    }
    if (!best)
      throw new InputError('None of the methods suits this problem; choose others.', 'methods');
    trials.sort((first, second) => scoreOf(first.standing) - scoreOf(second.standing));
    return {
      result: best.solution.result,
      before: inputs.dark || inputs.flat ? observedOf(workpiece) : undefined,
      summary: {
        best: best.standing.method,
        ...describeWorkpiece(workpiece),
        metrics: best.solution.summary.metrics,
        ranking: trials.map(({ standing }) => standing),
      },
      figures: [
        ...figuresOf(trials, !!inputs.truth),
        ...psfFigures(workpiece.psf.kernel, workpiece.sampling),
      ],
    };
  },
});
