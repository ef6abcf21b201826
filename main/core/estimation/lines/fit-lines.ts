import type { Plane } from '../../data/plane';
import type { Deconvolution } from '../../deconvolution/problem';
import type { Context } from '../../framework/context';
import { mean } from '../../numeric/statistics';
import { bandsAmong } from './bands';
import { binLaw, binRow, binSizeFor, unbinned } from './binning';
import { Instrument } from './instrument';
import type { Measured } from './measure';
import { countingLaw } from './noise/counting';
import { Search } from './search';
import type { Leftover } from './seeds';
import { Sower } from './sower';
import type { Standards } from './standards';
import { Survey, type SurveyOptions } from './survey';
import { measureAll, settle, type Report } from './sweeps';
import { hearWitnesses } from './witnesses';

// Voigt profiles are fitted to the data through the PSF, and a line is added while the residual holds
// a significant one. Each round measures the noise on the residual, seeds new lines in it, and refits
// the groups that they touch. The first rounds distrust the PSF; its strongest lines then vouch for it.

const ROUGH_ROUNDS = 2;
const MAX_ROUNDS = 7;

export interface LineFitOptions extends SurveyOptions {
  /** Multiplies the χ² that a line must explain, where only strong ones are wanted. */
  readonly caution?: number;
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
  /** After each round, the root mean square of the leftover about its own running mean. */
  readonly residuals: readonly number[];
}

/** Leaves the search with its lines and edges. Its bands go back to the continuum. */
function findComponents(search: Search, survey: Survey, context: Context): Measured[] {
  const sower = new Sower(search);
  let steps = 0;
  const nextStep = (): Report => {
    const done = steps++;
    return (share) => context.progress((done + share) / (MAX_ROUNDS + 2), 'Fitting lines');
  };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (round === ROUGH_ROUNDS) {
      hearWitnesses(search);
      settle(search, search.components.all, nextStep());
      survey.update();
    }
    const count = search.components.all.length;
    const sown = sower.sow(survey.leftover, round <= ROUGH_ROUNDS);
    settle(search, sown, nextStep());
    if (search.components.all.length !== count) survey.update();
    else if (round >= ROUGH_ROUNDS) break;
  }
  hearWitnesses(search);
  const measured = measureAll(search, nextStep());
  const bands = new Set(bandsAmong(measured, search));
  for (const band of bands) search.components.remove(band);
  return measured.filter((each) => !bands.has(each));
}

function findInBins(
  search: Search,
  psf: Float32Array,
  { law, caution }: LineFitOptions,
  context: Context,
): Measured[] {
  const { observed, mask, instrument } = search;
  const size = binSizeFor(instrument);
  const row = binRow({ observed, mask, psf }, size);
  const binned = new Search(row.observed, row.mask, new Instrument(row.psf), caution);
  const survey = new Survey(binned, row.psf, { law: law && binLaw(law, size * mean(mask)) });
  const found = findComponents(binned, survey, context).map((each) =>
    unbinned(each, size, instrument),
  );
  for (const component of found) search.add(component);
  const { shapeError, provenError, psfExcess } = binned.standards;
  search.standards = {
    ...search.standards,
    shapeError,
    provenError,
    psfExcess: size ** 2 * psfExcess,
  };
  return found;
}

/** The lines of a spectrum, with their standard errors. */
export function fitLines(
  { observed, mask, psf }: Pick<Deconvolution, 'observed' | 'mask' | 'psf'>,
  given: LineFitOptions,
  context: Context,
): LineFit {
  const options = { ...given, law: given.law ?? countingLaw(observed.data) };
  const instrument = new Instrument(psf.data);
  const held = mask?.data.slice() ?? new Float32Array(observed.width).fill(1);
  const search = new Search(observed.data.slice(), held, instrument, options.caution);
  const survey = new Survey(search, psf.data, options);
  const isOversampled = binSizeFor(instrument) > 1 && observed.width > instrument.width;
  const components = isOversampled
    ? findInBins(search, psf.data, options, context)
    : findComponents(search, survey, context);
  const leftover = survey.update();
  return {
    ...search.standards,
    observed: { ...observed, data: search.observed },
    instrument,
    components,
    lines: components.filter((each) => search.isLine(each)),
    leftover,
    cosmicRays: survey.cosmicRays,
    residuals: survey.residuals,
    leastNoise: Math.sqrt(search.noise.floor),
  };
}
