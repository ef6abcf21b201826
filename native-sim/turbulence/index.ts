import { air } from './air';
import type { Distortion } from './distortion';
import { shifts } from './shifts';
import { water } from './water';

export type { Distortion };

/** Each is a kind of series for `simulate`, and a condition for the simulated sensor. */
export const DISTORTIONS: readonly Distortion[] = [air, water, shifts];
