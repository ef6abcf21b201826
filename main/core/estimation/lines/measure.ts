import { propagatedError } from '../../numeric/levenberg-marquardt';
import { voigtWidth } from '../../spectra/voigt';
import { ownVariance, seenWidth, type Component, type ParameterName } from './component';
import { misfitOver, type Trial } from './judge';
import { freeParameters } from './window-model';
import { fitWindow, type WindowFit } from './window-fit';

/** A line may be resolved once its own variance is this many standard errors. */
const RESOLVED = 1;
/** Noise alone seldom takes χ² this many of its deviations past its mean. */
const MISFIT_DEVIATIONS = 2;
const DIRECTIONS = 12;
/** Slight wings widen a line as much as this much variance, for each unit of both widths. */
const VARIANCE_PER_LORENTZ = 0.386;

/** A component with its standard errors, in samples. */
export interface Measured extends Component {
  readonly areaError: number;
  readonly positionError: number;
  /** The full width at half height of the line itself, without the PSF. */
  readonly width: number;
  readonly widthError: number;
  /** Of the variance of the Gaussian that is as wide as the line's image, from the noise alone. */
  readonly breadthError: number;
}

/** The standard error of a sum of multiples of one component's parameters. */
type ErrorOf = (multiples: Partial<Record<ParameterName, number>>) => number;

/** A parameter that presses on its bound can be wrong to one side only, which halves its variance. */
function halfHeld(covariance: Float64Array[], index: number): Float64Array[] {
  const held = covariance[index];
  return covariance.map((row, i) =>
    row.map((value, k) => value - (held[i] * held[k]) / (2 * held[index])),
  );
}

/** Errors grow where the residual is more than noise, since the model is then not quite right. */
function errorsOf(trial: Trial, fit: WindowFit): ErrorOf[] {
  const covariance = fit.covariance();
  let next = 0;
  return fit.components.map((component) => {
    const names = freeParameters(component);
    const [first, end] = [next, (next += names.length)];
    const free = covariance.slice(first, end).map((row) => row.subarray(first, end));
    const block = component.lorentz === 0 ? halfHeld(free, names.indexOf('lorentz')) : free;
    const { chiSquare, freedom } = misfitOver(trial, fit, component);
    const excess = Math.max(0, chiSquare - freedom - MISFIT_DEVIATIONS * Math.sqrt(2 * freedom));
    const inflation = Math.sqrt(1 + excess / Math.max(freedom - names.length, 1));
    return (multiples) =>
      inflation *
      propagatedError(
        block,
        names.map((name) => multiples[name] ?? 0),
      );
  });
}

/**
 * A width is the root of what is fitted, and so far from linear near zero. Its error is set so that
 * one and two errors cover the ellipses of one and two deviations in variance and Lorentzian width.
 */
function widthErrorOf(variance: number, lorentz: number, spread: number[]): number {
  const [varianceError, lorentzError, covariance] = spread;
  const shared = covariance / varianceError;
  const own = Math.sqrt(Math.max(lorentzError ** 2 - shared ** 2, 0));
  // A line narrower than the PSF has the error of one that is just as wide.
  const centre = Math.max(variance, -((0.4 * lorentz) ** 2));
  const width = voigtWidth(centre, lorentz);
  let error = 0;
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    const angle = (2 * Math.PI * direction) / DIRECTIONS;
    const [along, across] = [Math.cos(angle), Math.sin(angle)];
    for (const radius of [1, 2]) {
      const wings = Math.max(lorentz + radius * (shared * along + own * across), 0);
      const moved = voigtWidth(centre + radius * varianceError * along, wings);
      error = Math.max(error, Math.abs(moved - width) / radius);
    }
  }
  return error;
}

function measured(trial: Trial, component: Component, errorOf: ErrorOf): Measured {
  const { instrument } = trial;
  const { lorentz = 0, stretch = 1 } = component;
  const variance = ownVariance(component, instrument);
  const ofVariance = { variance: 1, stretch: 2 * stretch * instrument.variance };
  const [varianceError, lorentzError] = [errorOf(ofVariance), errorOf({ lorentz: 1 })];
  const covariance =
    (errorOf({ ...ofVariance, lorentz: 1 }) ** 2 - varianceError ** 2 - lorentzError ** 2) / 2;
  return {
    ...component,
    areaError: errorOf({ area: 1 }),
    positionError: errorOf({ position: 1 }),
    width: voigtWidth(variance, lorentz),
    widthError: widthErrorOf(variance, lorentz, [
      Math.hypot(varianceError, trial.psfExcess),
      lorentzError,
      covariance,
    ]),
    breadthError: errorOf({
      ...ofVariance,
      lorentz: VARIANCE_PER_LORENTZ * seenWidth(component, instrument),
    }),
  };
}

/** A resolved line may have wings that are too faint to see, and the error of its area allows for them. */
export function measureComponents(trial: Trial, fit: WindowFit): Measured[] {
  const lines = errorsOf(trial, fit).map((errorOf, i) =>
    measured(trial, fit.components[i], errorOf),
  );
  const lacksWings = (line: Measured): boolean =>
    line.kind === 'line' &&
    line.lorentz === undefined &&
    line.variance > RESOLVED * line.breadthError;
  if (!lines.some(lacksWings)) return lines;
  const components = fit.components.map((each, i) =>
    lacksWings(lines[i]) ? { ...each, lorentz: 0 } : each,
  );
  return measureComponents(trial, fitWindow(trial, { ...fit, components }));
}
