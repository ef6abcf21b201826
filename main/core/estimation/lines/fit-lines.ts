import type { Plane } from '../../data/plane';
import type { Deconvolution } from '../../deconvolution/problem';
import type { Context } from '../../framework/context';
import { norm } from '../../numeric/statistics';
import { inpaint } from '../../signal/inpainting';
import { rowOf } from '../../spectra/sampling';
import { movingMean } from '../../spectra/running-sums';
import { ByPosition } from './by-position';
import type { Component } from './component';
import { findCosmicRays } from './cosmic-rays';
import { Instrument } from './instrument';
import type { Standards } from './judge';
import { measureLineNoise, varianceAt, type LineNoise, type NoiseLaw } from './line-noise';
import { measureComponents, type Measured } from './measure';
import { componentOf, improve, prune } from './moves';
import { renderComponents } from './render';
import { isPromising } from './screen';
import { Search } from './search';
import { independentSeeds, MatchedFilter, type Leftover, type Seed } from './seeds';
import { shapeVariances } from './shape-noise';
import { hearWitnesses, SHAPE_ERROR } from './witnesses';

// Voigt profiles are fitted to the data through the PSF, and a line is added while the residual holds
// a significant one. Each round measures the noise on the residual, seeds new lines in it, and refits
// the groups that they touch.

/** The chance that noise alone gives a spectrum one line. */
const FALSE_ALARM = 0.005;
/** How many independent tries noise has in each PSF width: two signs and a few widths (Rice's formula). */
const TRIES_PER_WIDTH = 1.6;
/** A seed is tried from this share of the score that a line needs, since the filter is not exact. */
const SEED_SHARE = 0.7;
/** A seed is tried again only once its score has grown by this factor. */
const RETRY_GROWTH = 1.3;
/** Wider than this many PSF widths, samples and this share of the spectrum, a line is a band. */
const WIDEST_LINE = { psfWidths: 10, samples: 40, share: 1 / 8 };
/** Bands up to this many times wider are fitted too, so that they do not break up into lines. */
const WIDEST_BAND = 2.5;
/** A seed of the other sign within this many widths of a line may be no more than that line's misfit. */
const OPPOSITE_REACH = 1.7;
const ROUGH_ROUNDS = 2;
const MAX_ROUNDS = 7;
const MAX_REFITS = 2;
/** On a line, a ray must be this share of the line's height, or it may be the line's own misfit. */
const MIN_RAY_ON_LINE = 0.03;

export interface LineFitOptions {
  /** The noise, where the user has stated it. */
  readonly law?: NoiseLaw;
  readonly findsCosmicRays?: boolean;
}

export interface LineFit extends Standards {
  /** The data, with cosmic rays filled in. */
  readonly observed: Plane;
  readonly instrument: Instrument;
  /** Lines and edges, by position. */
  readonly components: readonly Measured[];
  /** Those that are lines within the spectrum. */
  readonly lines: readonly Measured[];
  /** The data less the components' images: the continuum, and noise. */
  readonly leftover: Leftover;
  readonly cosmicRays: readonly number[];
  /** The deviation of the noise where the level is lowest. */
  readonly leastNoise: number;
  /** After each round, the root mean square of the residual about its own running mean. */
  readonly residuals: readonly number[];
}

class LineFinder {
  readonly search: Search;
  readonly cosmicRays: number[] = [];
  readonly residuals: number[] = [];
  readonly widestLine: number;
  leftover: Leftover;
  private readonly tried = new ByPosition<Seed>();

  constructor(
    private readonly problem: Deconvolution,
    private readonly options: LineFitOptions,
  ) {
    const { data } = problem.observed;
    const mask = problem.mask?.data.slice() ?? new Float32Array(data.length).fill(1);
    const instrument = new Instrument(problem.psf.data);
    const { psfWidths, samples, share } = WIDEST_LINE;
    const widest = Math.min(Math.max(psfWidths * instrument.width, samples), share * data.length);
    this.widestLine = Math.max(widest, 2 * instrument.width);
    const tries = TRIES_PER_WIDTH * Math.max(data.length / instrument.width, 10);
    const standards = {
      threshold: 2 * Math.log(tries / FALSE_ALARM),
      shapeError: SHAPE_ERROR.assumed,
      provenError: SHAPE_ERROR.assumed / 2,
      psfExcess: 0,
      widestLine: this.widestLine,
    };
    const unknown: LineNoise = { floor: 1, gain: 0, base: 0, factors: mask };
    this.search = new Search(data.slice(), mask, instrument, unknown, standards);
    this.leftover = this.survey();
  }

  /** Takes the components from the data, and measures the noise and masks cosmic rays in the rest. */
  survey(): Leftover {
    const { search, options } = this;
    const { observed, mask, instrument, components } = search;
    const { width } = instrument;
    const whole = { start: 0, length: observed.length };
    const images = renderComponents(
      components.all,
      instrument,
      whole,
      Math.sqrt(search.noise.floor),
    );
    const values = images.map((image, i) => observed[i] - image);
    const ground = movingMean(values, Math.max(2 * width, 8));
    const levels = ground.map((level, i) => level + images[i]);
    const misfits = shapeVariances(components.all, instrument, whole, search.standards.provenError);
    const isRough = this.residuals.length === 0;
    const noise = measureLineNoise(
      { residual: values, levels, misfits, mask, width, isRough },
      options.law,
    );
    const variances = levels.map(
      (level, i) => noise.factors[i] * varianceAt(noise, level) + misfits[i],
    );
    search.noise = noise;
    this.leftover = { values, variances, mask };
    const rays = options.findsCosmicRays
      ? findCosmicRays(
          {
            values,
            mask,
            variances: movingMean(images, width / 2).map(
              (image, i) => variances[i] + (MIN_RAY_ON_LINE * image) ** 2,
            ),
          },
          this.problem.psf.data,
          noise.gain,
        )
      : [];
    const filled = inpaint(rowOf(rays.length > 0 ? values : []), rays).data;
    for (const index of rays) {
      mask[index] = 0;
      observed[index] = images[index] + filled[index];
      this.cosmicRays.push(index);
    }
    if (rays.length > 0) return this.survey();
    this.residuals.push(
      norm(values.map((value, i) => mask[i] * (value - ground[i]))) / Math.sqrt(mask.length),
    );
    return this.leftover;
  }

  /** Adds a component for each new seed. One that lies on a like component marks that for a refit. */
  sow(isRough: boolean): Set<Component> {
    const { search, tried } = this;
    const { instrument, standards } = search;
    const widths = [instrument.width];
    while (2 * widths[widths.length - 1] <= 1.4 * this.widestLine)
      widths.push(2 * widths[widths.length - 1]);
    const isNew = (seed: Seed): boolean =>
      !tried
        .within(seed.position, seed.width / 2)
        .some((old) => old.width === seed.width && Math.abs(seed.score / old.score) < RETRY_GROWTH);
    const found = new MatchedFilter(this.leftover).scan(
      widths,
      SEED_SHARE * Math.sqrt(standards.threshold),
    );
    const holdsUp = (seed: Seed): boolean => {
      const fresh = componentOf(seed, instrument);
      const trial = search.trialFor([fresh]);
      const variances = this.leftover.variances.subarray(trial.start, trial.start + trial.length);
      return isPromising(trial, variances, fresh);
    };
    const seeds = independentSeeds(found, (seed) => isNew(seed) && holdsUp(seed));
    const sown = seeds.map((seed) => {
      const fresh = componentOf(seed, instrument);
      const isHost = (other: Component): boolean => {
        const width = search.widthOf(other);
        const reach = (other.area * fresh.area > 0 ? 1 : OPPOSITE_REACH) * width;
        return Math.abs(other.position - fresh.position) < reach && width > seed.width / 2;
      };
      return { fresh, host: search.neighboursOf(fresh).find(isHost) };
    });
    // A strong seed may have failed only because its neighbours were not yet known.
    const isFinal = ({ score }: Seed): boolean => !isRough || score ** 2 < 2 * standards.threshold;
    for (const seed of seeds.filter(isFinal)) tried.add(seed);
    for (const { fresh, host } of sown) if (!host) search.add(fresh);
    return new Set(sown.map(({ fresh, host }) => host ?? fresh));
  }

  /** Improves the group of each of these components, and again where its window no longer suits it. */
  settle(waiting: Set<Component>, report: (share: number) => void): void {
    const { search } = this;
    for (let refit = 0; refit < MAX_REFITS; refit++) {
      const queue = search.tallestFirst(waiting);
      const changed = new Set<Component>();
      queue.forEach((focus, index) => {
        if (!waiting.has(focus)) return;
        report(refit === 0 ? index / queue.length : 1);
        const { members, settled, trial, fit } = search.fitAround(focus);
        const isBeside = (fresh: Component, old: Component): boolean =>
          Math.abs(fresh.position - old.position) < search.widthOf(old) / 2 &&
          Math.abs(Math.log(search.widthOf(fresh) / search.widthOf(old))) < 0.4;
        for (const member of members) search.components.remove(member);
        for (const fresh of improve(trial, fit).components) {
          if (search.widthOf(fresh) > WIDEST_BAND * this.widestLine) continue;
          search.add(fresh);
          const old = members.find((member) => isBeside(fresh, member));
          if (!old || changed.has(old) || (waiting.has(old) && !settled.includes(old)))
            changed.add(fresh);
        }
        for (const member of members) waiting.delete(member);
        for (const member of members) changed.delete(member);
      });
      waiting = changed;
    }
  }

  /** Fits each group once more, for its errors. */
  measure(report: (share: number) => void): Measured[] {
    const { search } = this;
    const measured = new Set<Component>();
    const waiting = new Set(search.tallestFirst(search.components.all));
    const total = waiting.size;
    for (const focus of waiting) {
      report(1 - waiting.size / total);
      const { members, settled, trial, fit } = search.fitAround(focus);
      const kept = prune(trial, fit);
      const isWhole = kept === fit;
      const results = isWhole ? measureComponents(trial, kept) : kept.components;
      const done = isWhole ? settled : members;
      for (const member of done) {
        search.components.remove(member);
        waiting.delete(member);
        measured.delete(member);
      }
      results.forEach((result, i) => {
        if (isWhole && !settled.includes(members[i])) return;
        search.add(result);
        (isWhole ? measured : waiting).add(result);
      });
    }
    return [...search.components.all] as Measured[];
  }
}

/** The lines of a spectrum, with their standard errors. */
export function fitLines(
  problem: Deconvolution,
  options: LineFitOptions,
  context: Context,
): LineFit {
  const finder = new LineFinder(problem, options);
  const { search } = finder;
  const reporter = (round: number) => (share: number) =>
    context.progress((round + share) / (MAX_ROUNDS + 1), 'Fitting lines');
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (round === ROUGH_ROUNDS) {
      hearWitnesses(search);
      finder.settle(new Set(search.components.all), reporter(round));
      finder.survey();
    }
    const sown = finder.sow(round <= ROUGH_ROUNDS);
    if (sown.size === 0 && round >= ROUGH_ROUNDS) break;
    finder.settle(sown, reporter(round));
    if (sown.size > 0 || round === 0) finder.survey();
  }
  hearWitnesses(search);
  const measured = finder.measure(reporter(MAX_ROUNDS));
  const isBand = (each: Measured): boolean => search.widthOf(each) > finder.widestLine;
  const sharp = measured.filter((each) => !isBand(each));
  for (const band of measured.filter(isBand)) search.components.remove(band);
  const leftover = finder.survey();
  const { instrument, standards, observed, noise } = search;
  return {
    ...standards,
    observed: { ...problem.observed, data: observed },
    instrument,
    components: sharp,
    lines: sharp.filter((each) => search.isLine(each)),
    leftover,
    cosmicRays: finder.cosmicRays,
    residuals: finder.residuals,
    leastNoise: Math.sqrt(noise.floor),
  };
}
