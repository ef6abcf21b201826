// What a user asks first of a result. Each answer rests on a figure that the run has measured.
import type { OperationInfo, Summary } from '../framework/operation';
import { scoresBefore, type Findings } from './findings';
import { formatCount, formatNumber } from './numbers';
import { isGroup } from './quantities';

export interface Verdict {
  /** Questions with their answers, "Did it work?" first. */
  readonly answers: readonly (readonly [question: string, answer: string])[];
  /** The run's warnings, and doubts that are too slight to be one. */
  readonly doubts: readonly string[];
}

export const DOUBTS_QUESTION = 'What to distrust?';
export const NO_DOUBTS = 'Nothing stood out.';

/** A smaller change of PSNR, or a smaller factor in sharpness, cannot be seen. */
const VISIBLE_DB = 0.5;
const VISIBLE_FACTOR = 1.1;

function againstTruth(summary: Summary): string | undefined {
  const { metrics } = summary;
  if (typeof metrics?.psnr !== 'number') return undefined;
  const before = scoresBefore(summary).psnr;
  if (typeof before !== 'number')
    return `It scores ${metrics.psnr.toFixed(1)} dB against the truth.`;
  const gain = metrics.psnr - before;
  if (Math.abs(gain) < VISIBLE_DB) return 'Hardly: it is as far from the truth as the data was.';
  const amount = `${Math.abs(gain).toFixed(1)} dB`;
  return gain > 0
    ? `Yes: it is ${amount} closer to the truth.`
    : `No: it is ${amount} further from the truth.`;
}

/** The self-checks show that a result agrees with its data, which a false one may do too. */
function bySelfChecks({ checks }: Summary): string | undefined {
  const passed = isGroup(checks) ? checks.passed : undefined;
  if (passed === undefined) return undefined;
  return passed
    ? 'It passed its checks: it fits the data, keeps the light and does not ring.'
    : 'Not fully: it failed a check of its own.';
}

function byHalvesOfScan({ measuredGain }: Summary): string | undefined {
  if (typeof measuredGain !== 'number') return undefined;
  return measuredGain < VISIBLE_FACTOR
    ? 'Hardly: two halves of the frames agree on no detail that is finer than the sensor.'
    : 'Yes: two halves of the frames agree on detail that is finer than the sensor.';
}

function byShareRead({ share, basis }: Summary): string | undefined {
  if (typeof share !== 'number' || !basis) return undefined;
  return share < 1
    ? 'In part: what the missing coefficients held is only estimated.'
    : 'Every coefficient was read, so the picture is complete if their order is right.';
}

function byWarnings({ warnings }: Findings): string {
  const ending = warnings.length > 0 ? formatCount(warnings.length, 'warning') : 'no warning';
  return `It finished with ${ending}. There is no truth to score it by.`;
}

function didItWork(findings: Findings): string {
  const { summary } = findings;
  if (summary.stopReason?.includes('diverged')) return 'No: the iteration diverged.';
  if (summary.psf?.applied === false) return 'No blur was found for certain, so none was removed.';
  const evidence = [againstTruth, bySelfChecks, byHalvesOfScan, byShareRead];
  return evidence.map((judge) => judge(summary)).find(Boolean) ?? byWarnings(findings);
}

function measuredOnScan({
  measuredGain,
  forecastGain,
  resolutionLimit,
}: Summary): string | undefined {
  if (typeof measuredGain !== 'number' || typeof forecastGain !== 'number') return undefined;
  const bound = resolutionLimit === 'grid' || resolutionLimit === 'halves' ? 'At least' : 'About';
  return `${bound} ${measuredGain.toFixed(1)} times, measured between two halves of the frames; the forecast was ${forecastGain.toFixed(1)}.`;
}

function howMuchSharper({ sharpening, factor, psf }: Summary): string | undefined {
  if (psf?.applied === false) return undefined;
  if (typeof sharpening === 'number') {
    if (sharpening < VISIBLE_FACTOR) return 'No sharper than the data.';
    return `About ${formatNumber(sharpening, 2)} times, if the PSF is right.`;
  }
  return typeof factor === 'number'
    ? `At most ${factor} times, which is how much finer its grid is.`
    : undefined;
}

/** "1.6 times sharper", for a list of results. It is empty where that was not measured, or cannot be seen. */
export function briefSharpening({ measuredGain, sharpening = measuredGain }: Summary): string[] {
  const isVisible = typeof sharpening === 'number' && sharpening >= VISIBLE_FACTOR;
  return isVisible ? [`${formatNumber(sharpening, 2)} times sharper`] : [];
}

function slightDoubts({ psf, stopReason = '' }: Summary): string[] {
  const doubts = [
    psf?.certainty === 'fair' &&
      'The blur was estimated with only fair certainty; look at the residual.',
    /limit.* reached/.test(stopReason) && 'It met its limit on steps before it had settled.',
  ];
  return doubts.filter((doubt) => doubt !== false);
}

/** @param operation Absent if this version does not have it. */
export function verdictOf(operation: OperationInfo | undefined, findings: Findings): Verdict {
  const { summary, warnings } = findings;
  if (operation?.measures || operation?.sharpensNothing) return { answers: [], doubts: warnings };
  const sharper = measuredOnScan(summary) ?? howMuchSharper(summary);
  return {
    answers: [
      ['Did it work?', didItWork(findings)],
      ...(sharper ? [['How much sharper?', sharper] as const] : []),
    ],
    doubts: [...warnings, ...slightDoubts(summary)],
  };
}
