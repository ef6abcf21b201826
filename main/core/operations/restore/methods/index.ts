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
