import { mapPlane, type Plane } from '../../main/core/data/plane';
import { InputError } from '../../main/core/input-error';
import type { Random } from '../../main/core/numeric/random';
import type { Range } from '../../main/core/numeric/statistics';
import type { Settings } from '../../main/core/framework/parameter';

export const NOISE_PARAMETERS = {
  noise: {
    kind: 'number',
    label: 'Gaussian noise',
    help: 'The standard deviation of added Gaussian noise.',
    unit: 'data units',
    flag: true,
    default: 0,
    min: 0,
    slider: { min: 0, max: 0.2 },
  },
  photons: {
    kind: 'number',
    label: 'Photons',
    help: "Adds Poisson noise: the mean count of a sample as bright as the scene's brightest.",
    flag: true,
    above: 0,
    max: 1e12,
    slider: { min: 1, max: 1e6, log: true },
  },
  impulses: {
    kind: 'number',
    label: 'Impulse noise',
    help: "The share of samples set to the scene's least or greatest value.",
    flag: true,
    default: 0,
    min: 0,
    max: 1,
    slider: { min: 0, max: 0.2 },
  },
} as const;

export type NoiseSettings = Partial<Settings<typeof NOISE_PARAMETERS>>;

export function requirePhotons({ photons }: NoiseSettings, range: Range): void {
  if (!photons || (range.min >= 0 && range.max > 0)) return;
  const problem = 'Poisson noise needs a scene with light and no negative value';
  throw new InputError(`${problem}; use --noise.`, 'photons');
}

/**
 * A copy with shot noise, then read noise, then impulses, in the plane's own units.
 * @param range Of the sharp scene. It sets the level of a photon and of an impulse.
 */
export function addNoise(
  plane: Plane,
  { noise = 0, photons, impulses = 0 }: NoiseSettings,
  random: Random,
  range: Range,
): Plane {
  const photon = photons && range.max > 0 ? range.max / photons : 0;
  return mapPlane(plane, (clean) => {
    let value = photon > 0 ? photon * random.poisson(clean / photon) : clean;
    if (noise > 0) value += noise * random.normal();
    if (impulses === 0 || random.uniform() >= impulses) return value;
    return random.uniform() < 0.5 ? range.min : range.max;
  });
}
