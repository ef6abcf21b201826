import { partOf, type Context } from '../../../framework/context';
import { defineMethod } from '../../../framework/operation';
import type { Parameters, Values } from '../../../framework/parameter';
import { InputError } from '../../../input-error';
import { adviceFor } from '../advice';
import { MIN_FRAMES } from '../bispectrum/whole-field';
import { diagnose, type Disturbance } from '../choice/diagnose';
import { FOLLOW_PARAMETER } from '../frames/follow';
import type { SeriesMethod, SeriesProblem } from '../problem';
import { mean } from './mean';
import { register } from './register';
import { shiftAdd } from './shift-add';
import { variational } from './variational';

const CHOOSING_SHARE = 0.15;

interface Choice {
  readonly method: SeriesMethod;
  readonly reason: string;
  /** Values in place of the method's defaults. */
  readonly values?: Values;
}

const REMEDIES: Readonly<Record<Disturbance, Choice>> = {
  noise: { method: mean, reason: 'The frames differ only by noise.' },
  shifts: {
    method: shiftAdd,
    reason: 'The frames move as a whole, and otherwise differ only by noise.',
    values: { align: 'correlation' },
  },
  speckle: { method: variational, reason: 'A compact object breaks into changing speckles.' },
  warping: {
    method: register,
    reason: 'The frames show one scene, bent or blurred in changing ways.',
  },
};

const FEW_SPECKLE_FRAMES: Choice = {
  method: shiftAdd,
  reason: `The object breaks into speckles, but the bispectrum needs ${MIN_FRAMES} frames or more.`,
};

const TUNABLE = [variational, register, shiftAdd];

const ownParameters = ({ parameters }: SeriesMethod): [string, Parameters[string]][] =>
  Object.entries(parameters).filter(([name]) => !(name in FOLLOW_PARAMETER));

/** Every method's parameters, folded away, since a change of one is a choice of its method. */
const PARAMETERS: Parameters = Object.fromEntries(
  TUNABLE.flatMap((method) =>
    ownParameters(method).map(([name, parameter]) => [
      name,
      {
        ...parameter,
        advanced: true,
        help: `${parameter.help} Changing it chooses ${method.name}.`,
      },
    ]),
  ),
);

/** The method that a calibrator or a changed parameter asks for, if any. */
function impliedChoice({ calibrator }: SeriesProblem, values: Values): Choice | undefined {
  const [first, second] = TUNABLE.flatMap((method) => {
    const changed = ownParameters(method).find(([name, usual]) => values[name] !== usual.default);
    const hint = calibrator && method === variational ? 'calibrator' : changed?.[0];
    return hint ? [{ method, hint }] : [];
  });
  if (!second)
    return first && { ...first, reason: `The ${first.hint} setting is for this method.` };
  const cause = `${first.hint} is for ${first.method.name}, but ${second.hint} is for ${second.method.name}`;
  throw new InputError(`${cause}; leave one of them out.`, second.hint);
}

async function diagnosedChoice(problem: SeriesProblem, context: Context): Promise<Choice> {
  const disturbance = await diagnose(problem, context);
  const isTooFew = disturbance === 'speckle' && problem.frames.count < MIN_FRAMES;
  return isTooFew ? FEW_SPECKLE_FRAMES : REMEDIES[disturbance];
}

export const auto: SeriesMethod = defineMethod({
  name: 'auto',
  label: 'Automatic',
  description:
    'Finds whether the frames are still, shifted, warped or speckled, and takes the method that suits them.',
  accepts: ['series', 'image'],
  parameters: { ...PARAMETERS, ...FOLLOW_PARAMETER },
  async run(problem: SeriesProblem, values: Values, context) {
    const choice =
      impliedChoice(problem, values) ??
      (await diagnosedChoice(problem, partOf(context, 0, CHOOSING_SHARE)));
    const { method, reason } = choice;
    const advice = method === variational ? adviceFor(problem.scene, values.patch) : undefined;
    if (advice) context.warn(advice.message);
    const rest = partOf(context, CHOOSING_SHARE, 1);
    const made = await method.run(problem, { ...values, ...choice.values }, rest);
    return { ...made, summary: { method: method.name, reason, ...made.summary, advice } };
  },
});
