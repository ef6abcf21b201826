import { cropPlane, mapPlane, type Plane } from '../../data/plane';
import { centralPart, wholeRegion } from '../../data/region';
import { planeWithin } from '../../display/downscale';
import { finiteRange, median } from '../../numeric/statistics';
import type { Figure, PlotLine } from '../../framework/figure';
import { linearAt } from '../../signal/interpolation';
import { addPhaseRamp } from './bispectrum/gather-field';
import { createField } from './bispectrum/lattice';
import { apertureGains } from './bispectrum/modulus';
import { estimateCutoff, type Power } from './bispectrum/power';
import { spreadIndices } from './frames/frames';
import type { FrameScore, Survey } from './frames/survey';
import type { Scene } from './scene';

const PICTURE_SIDE = 512;
const MAX_PLOT_POINTS = 1000;
/** The autocorrelation is shown out to this many diffraction spots from its centre. */
const CORRELATION_SPOTS = 24;

/** Dividing by the ring means takes out the seeing halo, which would hide a companion's peaks. */
function autocorrelationOf(power: Power): Plane {
  const { lattice, signal, floor, count } = power;
  const rings = lattice.ringMeans(signal);
  const cutoff = estimateCutoff(power);
  const aperture = apertureGains(lattice, cutoff);
  const spectrum = createField(lattice.length);
  lattice.radii.forEach((radius, at) => {
    const level = Math.max(linearAt(rings, radius), 0) + (2 * floor) / Math.sqrt(count);
    if (level > 0) spectrum.real[at] = (aperture[at] * signal[at]) / level;
  });
  addPhaseRamp(lattice, spectrum, [Math.PI, Math.PI]);
  const image = lattice.toImage(spectrum);
  const side = 2 * Math.round(CORRELATION_SPOTS / cutoff);
  const middle = cropPlane(image, centralPart(wholeRegion(image), side));
  const peak = finiteRange(middle.data).max || 1;
  return mapPlane(middle, (value) => value / peak);
}

export function powerFigures(power: Power, { kind }: Scene): Figure[] {
  const { lattice, signal, floor } = power;
  const isCompact = kind === 'compact';
  const peak = finiteRange(signal).max + floor || 1;
  const relative = signal.map((value) => Math.max(value + floor, 0) / peak);
  // The mean level was taken off, which leaves a hole at the origin.
  relative[lattice.origin] = 1;
  return [
    {
      kind: 'picture',
      id: 'power-spectrum',
      title: 'Mean power spectrum',
      caption: `Relative to its peak, out to ±0.5 cycles a pixel.${isCompact ? ' A double star shows as fringes.' : ''}`,
      plane: lattice.toPicture(relative),
      scale: 'log',
    },
    {
      kind: 'picture',
      id: 'autocorrelation',
      title: 'Autocorrelation',
      caption: `With the seeing halo divided out.${isCompact ? ' A companion shows as a peak on each side of the centre.' : ''}`,
      plane: autocorrelationOf(power),
      scale: 'linear',
    },
  ];
}

export function phaseFigures(consistency: Plane, functional: readonly number[]): Figure[] {
  const map: Figure = {
    kind: 'picture',
    id: 'phase-consistency',
    title: 'Phase consistency',
    caption:
      'How well each frequency’s triples agree with its phase, from 0 to 1, out to ±0.5 cycles a pixel.',
    plane: planeWithin(consistency, PICTURE_SIDE),
    scale: 'linear',
  };
  const curve: Figure = {
    kind: 'plot',
    id: 'functional',
    title: 'Functional',
    caption:
      'The weighted mean of |e^(iβ) − e^(i(φ(u) + φ(v) − φ(u + v)))|². Random phases give 2.',
    xAxis: { label: 'Iteration' },
    yAxis: { label: 'Misfit' },
    lines: [{ label: 'Misfit', x: functional.map((_, step) => step), y: functional }],
  };
  return functional.length > 1 ? [map, curve] : [map];
}

export function sharpnessFigure({ sound, kept }: Survey): Figure {
  const usual = median(sound.map(({ sharpness }) => sharpness)) || 1;
  const shown: FrameScore[] = spreadIndices(sound.length, MAX_PLOT_POINTS).map((at) => sound[at]);
  const x = shown.map(({ index }) => index + 1);
  const lines: PlotLine[] = [
    { label: 'Sharpness', x, y: shown.map(({ sharpness }) => sharpness / usual) },
  ];
  if (kept.length < sound.length) {
    const least = finiteRange(kept.map(({ sharpness }) => sharpness)).min / usual;
    lines.push({ label: 'Least kept', x, y: x.map(() => least) });
  }
  return {
    kind: 'plot',
    id: 'sharpness',
    title: 'Frame sharpness',
    caption: 'The edge energy of each frame, relative to the median.',
    xAxis: { label: 'Frame' },
    yAxis: { label: 'Sharpness' },
    lines,
  };
}

export function trackFigures({ sound, track }: Survey): Figure[] {
  if (!track) return [];
  const shown = spreadIndices(track.length, MAX_PLOT_POINTS);
  const x = shown.map((at) => sound[at].index + 1);
  const figure: Figure = {
    kind: 'plot',
    id: 'track',
    title: 'Drift',
    caption: 'Where the object lies in each frame that holds it. It was moved to its mean place.',
    xAxis: { label: 'Frame' },
    yAxis: { label: 'Position', unit: 'px' },
    lines: [
      { label: 'Column', x, y: shown.map((at) => track[at].x) },
      { label: 'Row', x, y: shown.map((at) => track[at].y) },
    ],
  };
  return [figure];
}
