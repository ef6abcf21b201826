// The default for images. A scene is points, plus a diffuse part, plus edges and texture, and each is
// admitted only as far as the data supports it. Every such decision is one for all colours.

import type { PriorSettings } from '../../../../deconvolution/priors/patches';
import type { Deconvolution, Restoration } from '../../../../deconvolution/problem';
import { keepsPositive } from '../../../../deconvolution/splitting/parameters';
import { partOf, type Context } from '../../../../framework/context';
import { distance } from '../../../../numeric/statistics';
import { equivalentSigma } from '../../../../psf/kernel';
import { drawPoints, measuredPoint } from './draw-points';
import { restoreExtended } from './extended';
import { warnOfHaloes, warnOfNarrowPoints } from './psf-width';
import { separatePoints } from './separate';

const POINTS_PROGRESS = 0.15;
/** With detail over less than this share of the frame, a scene is reported as its points. */
const MIN_DETAIL_SHARE = 0.3;

/** Takes the points out of each channel, and out of the sample from which a tile takes its model. */
function withoutPoints(problems: readonly Deconvolution[], context: Context): Deconvolution[] {
  const { channels } = separatePoints(problems, context);
  const samples = problems.flatMap(({ representative }) => representative ?? []);
  const bare = samples.length > 0 ? withoutPoints(samples, partOf(context, 1, 1)) : [];
  return problems.map((problem, index) => ({
    ...problem,
    observed: channels[index].rest,
    representative: bare[index],
  }));
}

/** The last step includes putting the parts together. */
function withLastError(
  { truth }: Deconvolution,
  { steps, estimate }: Restoration,
): Restoration['steps'] {
  if (!truth || !steps) return steps;
  const error = distance(estimate.data, truth.data) / Math.sqrt(truth.data.length);
  return [...steps.slice(0, -1), { ...steps[steps.length - 1], error }];
}

export function restoreScene(
  problems: readonly Deconvolution[],
  settings: PriorSettings,
  context: Context,
): Restoration[] {
  const middle = problems.length >> 1;
  const finding = partOf(context, 0, POINTS_PROGRESS);
  const { points, psf, channels } = separatePoints(problems, finding);
  const rests = withoutPoints(problems, finding);
  const positive = problems.every((problem) => keepsPositive(settings.positive, problem))
    ? 'yes'
    : 'no';
  const { restorations, detailShare } = restoreExtended(
    rests,
    { ...settings, positive },
    partOf(context, POINTS_PROGRESS, 1),
  );
  const hasDetail = detailShare >= MIN_DETAIL_SHARE;
  // A tile leaves the PSF to the trial run on its sample.
  if (!problems[middle].representative) {
    warnOfNarrowPoints(problems[middle], psf, context.warn);
    if (hasDetail) warnOfHaloes(rests[middle], context.warn);
  }
  const sigma = equivalentSigma(problems[middle].psf);
  const prior = points.length > 0 && !hasDetail ? 'points' : 'patches';
  const measured = points.map((point) => measuredPoint(point, sigma));
  return restorations.map((restoration, index) => {
    drawPoints(restoration.estimate, channels[index].points, sigma);
    const steps = withLastError(problems[index], restoration);
    return {
      ...restoration,
      steps,
      points: measured,
      found: { ...restoration.found, prior, detailShare },
    };
  });
}
