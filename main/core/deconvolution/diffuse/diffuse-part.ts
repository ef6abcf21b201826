// The diffuse part of a scene: a mild Fourier deconvolution, and then shrinkage of its wavelet bands
// (Neelamani, Choi and Baraniuk, 2004). A band is admitted at each place only as far as its power
// there exceeds the noise's, which is a soft form of Starck and Murtagh's multiresolution support (1995).

import { copyPlane, type Plane } from '../../data/plane';
import { withArena, type Arena } from '../../kernels/arena';
import { engine } from '../../kernels/engine';
import { fill, lowerTo, mix, multiply, rescale, vectorsOf } from '../../kernels/pointwise';
import { equivalentSigma } from '../../psf/kernel';
import { smoothLevel, smoothLevels } from '../../signal/starlet';
import { scaleScene } from '../model/scene-model';
import { varianceLineOf, type VarianceLine } from '../model/variance';
import type { Units } from '../padded-domain';
import type { Deconvolution } from '../problem';
import { bandNoise, filterMildly } from './mild-filter';

// The thresholds are ratios of a band's power to its noise's. Lower ones keep fainter structure, and
// leave more mottle on an empty sky. They are fitted on the `fit` half of the accuracy suite.
/** What is coarser than 2⁶ samples holds too little noise to matter, and is always kept. */
const LEVELS = 6;
/** Power is pooled over this many coarser levels: about ten independent values, and then 160. */
const POOLED_LEVELS = 2;
const THRESHOLD = { near: 1.8, wide: 1.1 };
const MAX_WIDE_RATIO = 6;
/** Between these ratios, the patch prior takes over from the diffuse part. */
const DETAIL = { near: { from: 6, to: 14 }, wide: { from: 1.5, to: 2.2 } };
/** The band above the PSF's own is weaker evidence of edges, since smooth objects fill it too. */
const COARSER_WORTH = 0.5;
/** Keeps the ratios of noise-free data within single precision. */
const MIN_VARIANCE = 1e-30;

export interface DiffusePart {
  /** One for each channel, in the data's units. */
  readonly planes: Plane[];
  /** From 0 to 1: how clearly the data shows detail as fine as the PSF passes. One for all colours. */
  readonly detail: Plane;
}

/** One channel on its way down the scales. */
class Bands {
  readonly band: Plane;
  readonly admitted: Plane;
  private readonly units: Units;
  private readonly noise: number[];
  private readonly variance: VarianceLine;
  private finer: Plane;
  private coarser: Plane;

  constructor(problem: Deconvolution, arena: Arena) {
    this.units = scaleScene(problem).units;
    this.noise = bandNoise(problem.psf, LEVELS);
    this.variance = varianceLineOf(problem);
    this.finer = filterMildly(problem, this.units, arena);
    [this.band, this.admitted, this.coarser] = arena.planes(problem.observed, 3);
  }

  /** Splits off the next band, and adds `share` times its local power over the noise's to `ratio`. */
  measure(level: number, pooling: number, share: number, ratio: Plane): void {
    const { band, finer, coarser, variance } = this;
    const { offset, scale } = this.units;
    smoothLevel(finer, level, coarser);
    mix(band.data, [1, finer.data], [-1, coarser.data]);
    withArena((arena) => {
      const power = arena.copy(band);
      multiply(power.data, band.data);
      // The level is pooled as the power is, so that a chance cluster of photons raises both.
      for (const plane of [power, finer]) smoothLevels(plane, pooling, POOLED_LEVELS);
      const toBand = this.noise[level] / (share * scale ** 2);
      engine().run('addPowerRatio', vectorsOf(ratio.data), {
        ratio: ratio.data,
        power: power.data,
        level: finer.data,
        gain: toBand * variance.gain * scale,
        intercept: toBand * (variance.gain * offset + variance.intercept),
        least: Math.max(toBand * variance.least, MIN_VARIANCE),
      });
    });
    [this.finer, this.coarser] = [coarser, finer];
  }

  admit(gate: Plane): void {
    multiply(this.band.data, gate.data);
    mix(this.admitted.data, [1, this.admitted.data], [1, this.band.data]);
  }

  finish(): Plane {
    const { admitted, units } = this;
    mix(admitted.data, [1, admitted.data], [1, this.finer.data]);
    rescale(admitted.data, units.scale, units.offset);
    return copyPlane(admitted);
  }
}

/** A mirrored edge counts its samples twice, which nearly doubles the noise's power beside it. */
function discountEdges({ width, height, data }: Plane, reach: number): void {
  for (let depth = 0; depth < 3 * reach; depth++) {
    const share = 1 / (1 + Math.exp(-((depth / (1.5 * reach)) ** 2)));
    for (const y of depth < height ? [depth, height - 1 - depth] : []) {
      for (let i = y * width; i < (y + 1) * width; i++) data[i] *= share;
    }
    for (const x of depth < width ? [depth, width - 1 - depth] : []) {
      for (let i = x; i < data.length; i += width) data[i] *= share;
    }
  }
}

/** The ratio far around each place. It is capped first, so that one bright object does not carry it. */
function widely(ratio: Plane, pooling: number, arena: Arena): Plane {
  const wide = arena.copy(ratio);
  lowerTo(wide.data, MAX_WIDE_RATIO);
  smoothLevels(wide, pooling + POOLED_LEVELS, POOLED_LEVELS);
  return wide;
}

/** @param worth The share of a band's excess over the noise that counts. */
function markDetail(
  ratio: Plane,
  { from, to }: typeof DETAIL.near,
  worth: number,
  detail: Plane,
): void {
  const [start, end] = [from, to].map((threshold) => 1 + (threshold - 1) / worth);
  const given = { detail: detail.data, ratio: ratio.data, start, end };
  engine().run('markDetail', vectorsOf(detail.data), given);
}

/** Turns the near ratio into the share of the band to keep. */
function openGate({ data: near }: Plane, { data: wide }: Plane): void {
  const thresholds = { nearThreshold: THRESHOLD.near, wideThreshold: THRESHOLD.wide };
  engine().run('openGate', vectorsOf(near), { near, wide, ...thresholds });
}

/** @param strength Multiplies the noise's variance. */
export function findDiffusePart(problems: readonly Deconvolution[], strength: number): DiffusePart {
  const [{ observed, psf }] = problems;
  const psfLevel = Math.max(0, Math.round(Math.log2(equivalentSigma(psf))));
  return withArena((arena) => {
    const channels = problems.map((problem) => new Bands(problem, arena));
    const [ratio, detail] = arena.planes(observed, 2);
    for (let level = 0; level < LEVELS; level++) {
      // The filtered noise is no finer than the PSF, so neither is the pooling.
      const pooling = Math.max(level, psfLevel);
      fill(ratio.data, 0);
      for (const bands of channels)
        bands.measure(level, pooling, 1 / (strength * channels.length), ratio);
      discountEdges(ratio, 2 ** pooling);
      withArena((temporary) => {
        const wide = widely(ratio, pooling, temporary);
        if (level <= psfLevel + 1) {
          const worth = level > psfLevel ? COARSER_WORTH : 1;
          markDetail(ratio, DETAIL.near, worth, detail);
          markDetail(wide, DETAIL.wide, worth, detail);
        }
        openGate(ratio, wide);
      });
      for (const bands of channels) bands.admit(ratio);
    }
    const planes = channels.map((bands) => bands.finish());
    return { planes, detail: copyPlane(detail) };
  });
}
