import { Cholesky } from '../../../numeric/cholesky';
import { leastBy } from '../../../numeric/extremes';
import { airyIntensity } from '../../../psf/airy';
import { ringsOf, type Periodogram, type PowerSample } from './periodogram';
import { PowerModel, SOFTNESS } from './power-model';

/** A smaller disk has no dark ring in the spectrum, and a larger one's rings lie too close to resolve. */
const SMALLEST_RADIUS = 1;
const LARGEST_SHARE_OF_TILE = 1 / 7;
/** Between the radii tried. The coarse step must not jump over the narrow minimum of the cost. */
const RADIUS_RATIO = { coarse: 1.04, fine: 1.005 };

export interface GaussianEstimate {
  readonly sigma: number;
  /** The standard error of σ, as a share of it. */
  readonly uncertainty: number;
}

/** The blur is what makes the scene's power fall faster than any power of the frequency. */
export function estimateGaussian(periodogram: Periodogram): GaussianEstimate {
  const rings = ringsOf(periodogram);
  const { coefficients, information, cost } = new PowerModel(rings).fitSoftness();
  const variance = Math.max(0, coefficients[SOFTNESS]);
  // Only the rings above the noise can show a misfit, and they are about a quarter of all.
  const misfit = Math.max(1, (8 * cost) / rings.length);
  const error = Math.sqrt(misfit * new Cholesky(information).inverseRow(SOFTNESS)[SOFTNESS]);
  return { sigma: Math.sqrt(variance), uncertainty: error / (2 * variance) };
}

const ENTRIES_PER_RADIAN = 32;

/** (2 J₁(u) / u)² for u = 2πrf, with its zeros filled in by the window and the width of a ring. */
function diskGains(side: number): (radius: number) => (sample: PowerSample) => number {
  const table: number[] = [];
  const jincSquared = (phase: number): number => {
    const entry = Math.max(1, Math.round(phase * ENTRIES_PER_RADIAN));
    return (table[entry] ??= airyIntensity(entry / ENTRIES_PER_RADIAN));
  };
  return (radius) => {
    const filling = (8 / Math.PI) * (((2 * Math.PI * radius) / side) ** 2 / 3 + 0.005);
    return (sample) => {
      const phase = 2 * Math.PI * radius * sample.radius;
      return jincSquared(phase) + (filling * phase) / (1 + phase ** 4);
    };
  };
}

function geometricRange(first: number, last: number, ratio: number): number[] {
  const length = 1 + Math.floor(Math.log(last / first) / Math.log(ratio));
  return Array.from({ length }, (_, index) => first * ratio ** index);
}

/**
 * The radius that best fits the dark rings of the power spectrum. The smallest disk is little more
 * than no blur, and can fit an uneven spectrum best of all, so only a dip in the cost counts.
 */
export function estimateDisk(periodogram: Periodogram): number {
  const { side } = periodogram;
  const model = new PowerModel(ringsOf(periodogram));
  const gainOf = diskGains(side);
  const deepestDip = (radii: number[]): number | undefined => {
    const costs = radii.map((radius) => model.fit(gainOf(radius)).cost);
    const dips = [...costs.keys()].filter(
      (i) => costs[i] < costs[i - 1] && costs[i] <= costs[i + 1],
    );
    return radii[leastBy(dips, (i) => costs[i])];
  };
  const { coarse, fine } = RADIUS_RATIO;
  const rough = deepestDip(geometricRange(SMALLEST_RADIUS, LARGEST_SHARE_OF_TILE * side, coarse));
  if (rough === undefined) return SMALLEST_RADIUS;
  return deepestDip(geometricRange(rough / coarse, rough * coarse, fine)) ?? rough;
}
