import type { Values } from '../../../framework/parameter';
import { motionKernelMethod } from './motion-kernel/method';
import type { RestoreMethod } from '../../../deconvolution/problem';
import { reblur } from './reblur/method';
import {
  differential,
  fixedCorridor,
  jansson,
  vanCittert,
  variableCorridor,
} from './relaxation/methods';
import { SOLVERS } from './general';
import type { BoundedDeconvolution } from '../workpiece';

/** Whatever restores an image restores a stack, frame by frame. */
function withSeries(method: RestoreMethod): RestoreMethod {
  return { ...method, accepts: [...new Set([...method.accepts, 'series' as const])] };
}

/** The first is the default. */
export const RESTORE_METHODS: readonly RestoreMethod[] = [
  ...SOLVERS,
  vanCittert,
  jansson,
  fixedCorridor,
  variableCorridor,
  differential,
  reblur,
  motionKernelMethod,
].map(withSeries);

/**
 * Whether a method holds a spectrum above zero, which stops ringing only if zero is its baseline.
 * Bounds that the user gave to `jansson` are in the data's own levels, so they rule this out.
 */
export function gainsFromBaseline(
  name: string,
  values: Values,
  problem: BoundedDeconvolution,
): boolean {
  if (name !== 'jansson') return ['auto', 'tv', 'richardson-lucy'].includes(name);
  return values.lower === 'auto' && values.upper === 'auto' && !problem.lower && !problem.upper;
}

/** Each sample of their results depends on a whole line, so they take no tiles or previews. */
export const METHODS_ON_WHOLE_FRAMES: ReadonlySet<string> = new Set(['motion-kernel']);

/** These have no positivity to hold down the ripples that a PSF cannot see. */
export const LINEAR_METHODS: ReadonlySet<string> = new Set(['wiener', 'inverse', 'reblur']);
