import { motionKernelMethod } from './motion-kernel/method';
import type { RestoreMethod } from './problem';
import { reblur } from './reblur/method';
import {
  differential,
  fixedCorridor,
  jansson,
  vanCittert,
  variableCorridor,
} from './relaxation/methods';
import { SOLVERS } from './solvers';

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

/** These hold a spectrum above zero, which stops ringing only if zero is its baseline. */
export const METHODS_OVER_BASELINE: ReadonlySet<string> = new Set(['auto', 'richardson-lucy']);

/** Each sample of their results depends on a whole line, so they take no tiles or previews. */
export const METHODS_ON_WHOLE_FRAMES: ReadonlySet<string> = new Set(['motion-kernel']);
