import { convolve } from '../../main/core/operators/blur';
import { createPlane, type Plane } from '../../main/core/data/plane';
import { fastLength } from '../../main/core/signal/fast-size';
import { forwardTransform } from '../../main/core/signal/fourier';
import { InputError } from '../../main/core/input-error';
import { Random } from '../../main/core/numeric/random';
import { sum } from '../../main/core/numeric/statistics';
import { defineDistortion, DISTORTION_STREAMS } from './distortion';
import { phaseScreen } from './phase-screen';

/** The PSF's grid spans this many seeing discs, and at least this many diffraction spots. */
const SEEING_DISCS = 6;
const DIFFRACTION_SPOTS = 32;
const LARGEST_GRID = 1024;

/** |FFT(pupil · e^(iφ))|², centred and with sum 1. The pupil is `diameter` samples wide. */
function pointImage(phase: Plane, diameter: number, side: number): Plane {
  const size = { width: side, height: side };
  const [cosine, sine] = [createPlane(size), createPlane(size)];
  const centre = (phase.width - 1) / 2;
  for (let y = 0; y < phase.height; y++) {
    for (let x = 0; x < phase.width; x++) {
      if (Math.hypot(x - centre, y - centre) > diameter / 2) continue;
      // The alternating sign moves the image's origin to the middle of the grid.
      const angle = phase.data[y * phase.width + x] + Math.PI * (x + y);
      cosine.data[y * side + x] = Math.cos(angle);
      sine.data[y * side + x] = Math.sin(angle);
    }
  }
  // The field's transform is C + iS at each frequency, and C* + iS* at its mirror.
  const [c, s] = [forwardTransform(cosine), forwardTransform(sine)];
  const image = createPlane(size);
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < c.columns; x++, at++) {
      const mirror = ((side - y) % side) * side + ((side - x) % side);
      image.data[mirror] =
        (c.real[at] + s.imaginary[at]) ** 2 + (s.real[at] - c.imaginary[at]) ** 2;
      image.data[y * side + x] =
        (c.real[at] - s.imaginary[at]) ** 2 + (s.real[at] + c.imaginary[at]) ** 2;
    }
  }
  const total = sum(image.data);
  return { ...size, data: image.data.map((value) => value / total) };
}

/** One short exposure of a point. With a `turbulence` (D/r₀) of 0 it is the Airy pattern. */
export function specklePsf(turbulence: number, cutoff: number, random: Random): Plane {
  const spots = Math.max(SEEING_DISCS * turbulence, DIFFRACTION_SPOTS);
  const side = fastLength(spots / cutoff, 8);
  if (side > LARGEST_GRID) {
    const cause = `A turbulence of ${turbulence} at a cutoff of ${cutoff} spreads a point too widely`;
    throw new InputError(
      `${cause} to simulate; lower the turbulence or raise the cutoff.`,
      'turbulence',
    );
  }
  const diameter = side * cutoff;
  return pointImage(
    phaseScreen(Math.ceil(diameter), diameter / turbulence, random),
    diameter,
    side,
  );
}

export const air = defineDistortion({
  name: 'air',
  label: 'Turbulent air',
  description: 'Short exposures through a round pupil, each behind a new Kolmogorov phase screen.',
  parameters: {
    turbulence: {
      kind: 'number',
      label: 'Turbulence',
      help: 'The pupil’s diameter over the Fried length, D/r₀; 0 is still air.',
      default: 8,
      min: 0,
      max: 60,
      slider: { min: 0, max: 20 },
    },
    cutoff: {
      kind: 'number',
      label: 'Aperture cutoff',
      help: 'The highest frequency that the pupil passes.',
      unit: 'cycles/px',
      default: 0.5,
      min: 0.05,
      max: 0.5,
      slider: { min: 0.1, max: 0.5 },
    },
  },
  frame(scene, { turbulence, cutoff }, seed, index) {
    const psf = specklePsf(turbulence, cutoff, new Random(seed, DISTORTION_STREAMS + index));
    return scene.map((plane) => convolve(plane, psf));
  },
});
