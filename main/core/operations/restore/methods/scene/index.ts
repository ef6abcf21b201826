// The default for images. A scene is points, plus a diffuse part, plus edges and texture, and each is
// admitted only as far as the data supports it. Every such decision is one for all colours.

import { QUICK, type PriorSettings } from '../../../../deconvolution/priors/patches';
import type { Deconvolution, Restoration } from '../../../../deconvolution/problem';
import { keepsPositive } from '../../../../deconvolution/splitting/parameters';
import { partOf, type Context } from '../../../../framework/context';
import { distance, rootMeanSquare } from '../../../../numeric/statistics';
import { equivalentSigma } from '../../../../psf/kernel';
import { addTileTo } from '../../../../signal/tiling';
import { brightnessOf } from './brightness';
import { followsBrightness, withColours } from './colour';
import { drawPoints, measuredPoint } from './draw-points';
import { restoreExtended } from './extended';
import { asField } from './field';
import { warnOfHaloes, warnOfNarrowPoints } from './psf-width';
import { separatePoints } from './separate';

const LEFT_AS_THEY_WERE =
  'Some spots do not look like the PSF, as with saturated stars and cosmic rays; they were left as they are.';
const POINTS_PROGRESS = 0.15;
const BRIGHTNESS_PROGRESS = 0.8;
/** With detail over less than this share of the frame, a scene is reported as its points. */
const MIN_DETAIL_SHARE = 0.3;

export interface SceneSettings extends PriorSettings {
  readonly colours: 'auto' | 'opponent' | 'separate';
}

function allKeepPositive(problems: readonly Deconvolution[], { positive }: PriorSettings): boolean {
  return problems.every((problem) => keepsPositive(positive, problem));
}

/** Takes the points out of each channel, and out of the sample from which a tile takes its model. */
function withoutPoints(problems: readonly Deconvolution[], context: Context): Deconvolution[] {
  const { channels, psf } = separatePoints(problems, context);
  const samples = problems.flatMap(({ representative }) => representative ?? []);
  const bare = samples.length > 0 ? withoutPoints(samples, partOf(context, 1, 1)) : [];
  return problems.map((problem, index) => {
    const rest = { ...problem, observed: channels[index].rest, representative: bare[index] };
    return psf.isField ? asField(rest) : rest;
  });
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

function restoreParts(
  problems: readonly Deconvolution[],
  settings: PriorSettings,
  context: Context,
): Restoration[] {
  const middle = problems.length >> 1;
  const finding = partOf(context, 0, POINTS_PROGRESS);
  const { points, foreign, psf, channels } = separatePoints(problems, finding);
  const rests = withoutPoints(problems, finding);
  const positive = allKeepPositive(problems, settings) ? 'yes' : 'no';
  const { restorations, detailShare } = restoreExtended(
    rests,
    { ...settings, positive },
    partOf(context, POINTS_PROGRESS, 1),
  );
  const hasDetail = detailShare >= MIN_DETAIL_SHARE;
  // A tile leaves the PSF to the trial run on its sample.
  if (!problems[middle].representative) {
    warnOfNarrowPoints(problems[middle], psf, context.warn);
    if (hasDetail && !psf.isField) warnOfHaloes(rests[middle], context.warn);
  }
  if (foreign.length > 0) context.warn(LEFT_AS_THEY_WERE);
  const sigma = equivalentSigma(problems[middle].psf);
  const prior = points.length > 0 && !hasDetail ? 'points' : 'patches';
  const noise = rootMeanSquare(rests.map((rest) => rest.noise));
  const measured = points.map((point) => measuredPoint(point, sigma));
  return restorations.map((restoration, index) => {
    const { aside } = channels[index];
    if (aside) addTileTo(restoration.estimate, aside, { left: 0, top: 0 });
    drawPoints(restoration.estimate, channels[index].points, sigma, psf);
    const steps = withLastError(problems[index], restoration);
    return {
      ...restoration,
      steps,
      points: measured,
      found: { ...restoration.found, prior, detailShare, noise },
    };
  });
}

/** Its highlights are left to the patch prior, since a point in the brightness alone has no colour. */
function restorePhotograph(
  problems: readonly Deconvolution[],
  settings: PriorSettings,
  context: Context,
): Restoration[] {
  const grey = brightnessOf(problems);
  const isPositive = allKeepPositive(problems, settings);
  const { restorations, detailShare } = restoreExtended(
    [grey],
    {
      ...settings,
      positive: isPositive ? 'yes' : 'no',
      pace: grey.isOfLargeFrame ? QUICK : undefined,
    },
    partOf(context, 0, BRIGHTNESS_PROGRESS),
  );
  if (!grey.representative) warnOfHaloes(grey, context.warn);
  const [brightness] = restorations;
  const last = partOf(context, BRIGHTNESS_PROGRESS, 1);
  const noise = rootMeanSquare(problems.map((problem) => problem.noise));
  const found = { ...brightness.found, prior: 'patches', detailShare, noise };
  const limits = { strength: settings.strength, least: isPositive ? 0 : -Infinity };
  return withColours(problems, brightness.estimate, limits, last).map((estimate, index) => {
    const restoration = { ...brightness, estimate, found };
    return { ...restoration, steps: withLastError(problems[index], restoration) };
  });
}

export function restoreScene(
  problems: readonly Deconvolution[],
  settings: SceneSettings,
  context: Context,
): Restoration[] {
  if (problems.length !== 3) return restoreParts(problems, settings, context);
  const isOpponent =
    settings.colours === 'auto' ? followsBrightness(problems) : settings.colours === 'opponent';
  const colours = isOpponent ? 'opponent' : 'separate';
  return (isOpponent ? restorePhotograph : restoreParts)(problems, settings, context).map(
    (restoration) => ({ ...restoration, chosen: { ...restoration.chosen, colours } }),
  );
}
