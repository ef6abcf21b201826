import type { SpectrumDataset } from '../../main/core/data/dataset';
import { finiteRange } from '../../main/core/numeric/statistics';

/** In nm. */
const RANGE = { from: 570, to: 610 };
const LINE_SIGMA = 0.08;
const CONTINUUM = 0.02;

/** Wavelengths in nm: mercury's yellow pair, neon lines, and sodium's doublet 0.6 nm apart. */
const LINES = [
  { wavelength: 576.96, height: 0.42 },
  { wavelength: 579.07, height: 0.47 },
  { wavelength: 585.25, height: 0.3 },
  { wavelength: 588.995, height: 1 },
  { wavelength: 589.592, height: 0.55 },
  { wavelength: 594.48, height: 0.22 },
  { wavelength: 597.55, height: 0.08 },
  { wavelength: 603.0, height: 0.14 },
  { wavelength: 607.43, height: 0.33 },
];

/** Narrow emission lines on a faint continuum, evenly sampled, with a greatest value of 1. */
export function drawLineSpectrum(points: number): SpectrumDataset {
  const step = (RANGE.to - RANGE.from) / (points - 1);
  // A line is never narrower than the sampling can hold, or its area would depend on its place.
  const sigma = Math.max(LINE_SIGMA, 0.6 * step);
  const x = Float64Array.from({ length: points }, (_, i) => RANGE.from + i * step);
  const y = x.map((at) =>
    LINES.reduce(
      (total, line) => total + line.height * Math.exp(-0.5 * ((at - line.wavelength) / sigma) ** 2),
      CONTINUUM,
    ),
  );
  const { max } = finiteRange(y);
  return {
    kind: 'spectrum',
    x,
    y: y.map((value) => value / max),
    xAxis: { label: 'Wavelength', unit: 'nm' },
    yAxis: { label: 'Intensity' },
    metadata: {},
  };
}
