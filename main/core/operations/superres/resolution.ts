// What a scan delivered: the ring correlation of two scenes, each fitted to half of its frames. The
// fits are linear, since a denoiser would draw the same false detail into both.

import type { Plane } from '../../data/plane';
import type { Figure } from '../../framework/figure';
import { withArena } from '../../kernels/arena';
import {
  RING_THRESHOLDS,
  ringCorrelation,
  ringCutoff,
  type Ring,
} from '../../metrics/ring-correlation';
import { mean } from '../../numeric/statistics';
import { NYQUIST } from '../../signal/fourier';
import type { Calibration, CalibrationRequest } from './calibrate';
import { FrameFit } from './frame-fit';
import { isTrusted, stackViews, type View } from './frame-stack';
import { halvesOf, samplingLimit } from './halves';
import { frozen } from './movement';

/** The correlation of a ring does not depend on its gain, so the fits need not converge. */
const STEPS = 8;
/**
 * The fits leave out the lens and smooth little, so that noise fills the rings that hold no detail.
 * Were those empty, what leaks in from the coarse rings would correlate, and pass for resolution.
 */
const MAX_SMOOTHING = 0.005;
/** Noise leaves no correlation. Each half's own aliases leave a negative one, below this. */
const OPPOSED = -0.15;

export type Resolution = {
  /** How many times finer than the sensor's limit the finest detail is that the halves share. */
  readonly measuredGain: number;
  /** The period of that detail, in sensor pixels. */
  readonly finestPeriod?: number;
  /**
   * What ends it. With `grid`, the result's own, or `halves`, which each have too few positions, the
   * whole scan may resolve more.
   */
  readonly resolutionLimit: 'noise' | 'positions' | 'halves' | 'grid';
  /** The planner's resolving gain for the same positions. */
  readonly forecastGain: number;
};

function sceneOf(
  views: readonly View[],
  calibration: Calibration,
  request: CalibrationRequest,
): Plane {
  const smoothing = Math.min(calibration.smoothing, MAX_SMOOTHING);
  const sensor = { ...request.sensor, optics: { ...request.sensor.optics, lensBlur: 0 } };
  const stack = stackViews(views, request.window, 0);
  return withArena((arena) => {
    const fit = new FrameFit(frozen(stack, calibration.movement), sensor, arena);
    const scene = fit.firstGuess();
    fit.solve(scene, { smoothing }, STEPS);
    return fit.underFrame(scene);
  });
}

function limitOf(
  rings: readonly Ring[],
  cutoff: number | undefined,
): Resolution['resolutionLimit'] {
  if (cutoff === undefined) return 'grid';
  const beyond = rings.filter(({ frequency }) => frequency > cutoff);
  return mean(beyond.map(({ correlation }) => correlation)) < OPPOSED ? 'halves' : 'noise';
}

/** Measured in the calibration's window. It is undefined where there are no two halves. */
export function measureResolution(
  calibration: Calibration,
  request: CalibrationRequest,
  forecast: number,
): { resolution: Resolution; figure: Figure } | undefined {
  const views = calibration.views.filter(isTrusted);
  if (views.length < 2) return undefined;
  const { factors } = request.sensor;
  const [first, second] = halvesOf(views, factors).map((half) =>
    sceneOf(half, calibration, request),
  );
  const rings = ringCorrelation(first, second);
  const cutoff = ringCutoff(rings);
  const factor = factors.across;
  const sampled = NYQUIST * samplingLimit(views, factors);
  const frequency = Math.min(factor * (cutoff ?? NYQUIST), sampled);
  const x = rings.map((ring) => factor * ring.frequency);
  return {
    resolution: {
      measuredGain: frequency / NYQUIST,
      finestPeriod: frequency > 0 ? 1 / frequency : undefined,
      resolutionLimit: frequency === sampled ? 'positions' : limitOf(rings, cutoff),
      forecastGain: forecast,
    },
    figure: {
      kind: 'plot',
      id: 'ring-correlation',
      title: 'Ring correlation',
      caption:
        'How well two halves of the frames agree. Detail is resolved until the curve falls below the threshold; one frame ends at 0.5.',
      xAxis: { label: 'Frequency', unit: 'cycles a sensor px' },
      yAxis: { label: 'Correlation' },
      lines: [
        { label: 'Halves', x, y: rings.map(({ correlation }) => correlation) },
        { label: 'Threshold', x, y: x.map(RING_THRESHOLDS['one-seventh']) },
        { label: 'Forecast', x: [forecast * NYQUIST, forecast * NYQUIST], y: [0, 1] },
      ],
    },
  };
}
