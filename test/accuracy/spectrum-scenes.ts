import { Random } from '../../main/core/numeric/random';

// Spectra with known lines. They are drawn on a finer grid, blurred there by direct sums and then
// binned, so that they share no code with the fit.

export const POINTS = 1200;
const FINE = 4;
const FWHM_PER_SIGMA = 2.3548;

/** Each is about 7 samples wide at half height, but the last, which is barely sampled. */
export const SPECTRUM_PSFS = {
  gaussian: (x) => Math.exp(-(x ** 2) / 18),
  slit: (x) => 1 / (1 + Math.exp((Math.abs(x) - 3.5) / 0.4)),
  tailed: (x) => Math.exp(-(x ** 2) / 12) + 0.25 * Math.exp(-((x - 4) ** 2) / 30),
  narrow: (x) => Math.exp(-(x ** 2) / 2.6),
};

const normalised = (values) => {
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.map((value) => value / total);
};

/** A PSF's taps at `perSample` to the sample, `stretch` times too wide. */
export function psfTaps(name, stretch = 1, perSample = 1) {
  const reach = Math.ceil((name === 'narrow' ? 5 : 16) * stretch) * perSample;
  const tapAt = (_, i) => SPECTRUM_PSFS[name]((i - reach) / perSample / stretch);
  return normalised(Float64Array.from({ length: 2 * reach + 1 }, tapAt));
}

const bell = (x, centre, sigma) => Math.exp(-(((x - centre) / sigma) ** 2) / 2);

/** A line of unit area. `width` is at half height. */
function profile({ position, width, isLorentzian }, x) {
  if (isLorentzian) return width / 2 / Math.PI / ((x - position) ** 2 + width ** 2 / 4);
  const sigma = width / FWHM_PER_SIGMA;
  return bell(x, position, sigma) / (sigma * Math.sqrt(2 * Math.PI));
}

/** Five lines, well apart, each of which stands about `heights` over the baseline once blurred. */
function spaced(random, heights, widths = [2, 5], isLorentzian = false) {
  return heights.map((height, i) => {
    const width = random.between(...widths);
    const position = (POINTS * (i + random.between(0.3, 0.7))) / heights.length;
    return { position, width, isLorentzian, area: height * Math.hypot(7.5, width) };
  });
}

const HEIGHTS = [1, 0.3, 0.6, 0.1, 0.8];
const sloping = (x) => 0.05 + (0.1 * x) / POINTS;

/** Levels are in units of the signal. */
export const SPECTRUM_SCENES = {
  blank: () => ({ lines: [], ground: () => 1 }),
  lines: (random) => ({ lines: spaced(random, HEIGHTS), ground: sloping }),
  blends(random) {
    const lines = spaced(random, [1, 0.6, 0.8], [2, 3]).flatMap((line, i) => {
      const position = line.position + random.between(7, 12);
      return i === 1
        ? [line]
        : [line, { ...line, position, area: line.area * random.between(0.3, 1) }];
    });
    return { lines, ground: sloping };
  },
  wings: (random) => ({ lines: spaced(random, HEIGHTS, [4, 14], true), ground: sloping }),
  mixed: (random) => ({
    lines: spaced(random, [-0.2, 0.5, -0.1, 0.3, -0.25], [3, 6]),
    ground: (x) => 1 - sloping(x),
  }),
  fluorescent(random) {
    const centre = random.between(0.3, 0.7) * POINTS;
    const ground = (x) => 0.2 + 3 * bell(x, centre, POINTS / 5) + 2 * Math.exp(-x / 120);
    return { lines: spaced(random, HEIGHTS), ground };
  },
  bands(random) {
    const [band, edge] = [random.between(300, 400), random.between(750, 900)];
    const skewed = (x) => bell(x, band, x < band ? 45 : 90);
    return { lines: [], ground: (x) => 0.1 + skewed(x) + 0.4 * (1 + Math.tanh((x - edge) / 3)) };
  },
  smoothed: (random) => ({ lines: spaced(random, HEIGHTS), ground: sloping, isSmoothed: true }),
  rays: (random) => ({ lines: spaced(random, HEIGHTS), ground: sloping, rays: 4 }),
};

function blurredAt(fine, taps, centre) {
  let total = 0;
  for (let k = 0; k < taps.length; k++) total += taps[k] * fine[centre + (taps.length >> 1) - k];
  return total;
}

/** @param photons The count at the peak of the tallest line, or of a blank. */
export function simulateSpectrum(scene, psf, photons, seed) {
  const random = new Random(seed, Math.round(photons));
  const { lines, ground, rays = 0, isSmoothed = false } = SPECTRUM_SCENES[scene](random);
  const taps = psfTaps(psf, 1, FINE);
  const margin = taps.length >> 1;
  const fine = Float64Array.from({ length: FINE * POINTS + 2 * margin }, (_, i) => {
    const x = (i - margin) / FINE;
    return photons * lines.reduce((sum, line) => sum + line.area * profile(line, x), ground(x));
  });
  const truth = Float64Array.from({ length: POINTS }, (_, i) => fine[margin + FINE * i]);
  const blurred = truth.map((_, i) => blurredAt(fine, taps, margin + FINE * i));
  const noise = blurred.map((level) => random.poisson(level) - level);
  const meanOfThree = (i) => ((noise[i - 1] ?? 0) + noise[i] + (noise[i + 1] ?? 0)) / 3;
  const observed = blurred.map((level, i) => level + (isSmoothed ? meanOfThree(i) : noise[i]));
  const withoutRays = observed.slice();
  for (let ray = 0; ray < rays; ray++) {
    const start = Math.floor(random.between(5, POINTS - 5));
    const height = (photons + 100) * random.between(0.5, 3);
    const run = psf === 'narrow' ? 1 : 1 + (ray % 3);
    for (let i = start; i < start + run; i++)
      observed[i] += Math.round(height * random.between(0.6, 1));
  }
  const scaled = lines.map((line) => ({ ...line, area: photons * line.area }));
  return { truth, observed, withoutRays, lines: scaled };
}
