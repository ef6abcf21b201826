import type { RestoreMethod } from '../../../deconvolution/problem';
import { auto } from './auto';
import { inverse } from './inverse';
import { richardsonLucy } from './richardson-lucy';
import { tv } from './tv';
import { wiener } from './wiener';

export const SOLVERS: readonly RestoreMethod[] = [auto, tv, wiener, inverse, richardsonLucy];
