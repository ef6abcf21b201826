import type { Size } from '../../main/core/data/plane';
import { Random } from '../../main/core/numeric/random';
import { uniformFlow, warp, type Flow } from '../../main/core/estimation/registration/warp';
import { defineDistortion, DISTORTION_STREAMS } from './distortion';

const WAVE_COUNT = 8;
/** Each wave's length is the given one times a factor between the inverse of this and this. */
const WAVELENGTH_SPREAD = 1.6;
/** Radians a frame for a wave of the given length. Others follow deep water's ω ∝ √k. */
const PHASE_STEP = 0.9;

/** A term a · sin(ux + vy − ωt + start) of the surface, held by its greatest slope a·|(u, v)|. */
interface Wave {
  readonly slope: number;
  readonly wavenumber: number;
  readonly direction: number;
  readonly frequency: number;
  readonly start: number;
}

/** Waves of equal steepness from all sides, whose slopes have the given root mean square. */
function drawWaves(wavelength: number, slope: number, random: Random): Wave[] {
  return Array.from({ length: WAVE_COUNT }, (_, index) => {
    const shortening = WAVELENGTH_SPREAD ** random.between(-1, 1);
    return {
      slope: slope * Math.sqrt(2 / WAVE_COUNT),
      wavenumber: (2 * Math.PI * shortening) / wavelength,
      direction: (2 * Math.PI * (index + random.uniform())) / WAVE_COUNT,
      frequency: PHASE_STEP * Math.sqrt(shortening),
      start: random.between(0, 2 * Math.PI),
    };
  });
}

/** The paper's displacement: `lever` = depth · (1 − 1/n) times minus the surface's gradient. */
function refraction(size: Size, waves: readonly Wave[], lever: number, time: number): Flow {
  const flow = uniformFlow(size, { dx: 0, dy: 0 });
  for (const { slope, wavenumber, direction, frequency, start } of waves) {
    const [alongX, alongY] = [Math.cos(direction), Math.sin(direction)];
    const angles = Float64Array.from({ length: size.width }, (_, x) => wavenumber * alongX * x);
    const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
    for (let y = 0, at = 0; y < size.height; y++) {
      const angle = wavenumber * alongY * y - frequency * time + start;
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
      for (let x = 0; x < size.width; x++, at++) {
        const displacement = -lever * slope * (cosines[x] * cosine - sines[x] * sine);
        flow.dx.data[at] += displacement * alongX;
        flow.dy.data[at] += displacement * alongY;
      }
    }
  }
  return flow;
}

export const water = defineDistortion({
  name: 'water',
  label: 'Water waves',
  description: 'The scene lies under travelling sine waves, which move each point by their slope.',
  parameters: {
    depth: {
      kind: 'number',
      label: 'Water depth',
      help: 'The distance from the surface to the scene.',
      unit: 'px',
      default: 150,
      min: 0,
      max: 100_000,
      slider: { min: 0, max: 500 },
    },
    waveSlope: {
      kind: 'number',
      label: 'Wave slope',
      help: 'The root mean square slope of the surface.',
      default: 0.08,
      min: 0,
      max: 1,
      slider: { min: 0, max: 0.3 },
    },
    waveLength: {
      kind: 'number',
      label: 'Wave length',
      help: 'The typical distance between crests.',
      unit: 'px',
      default: 90,
      min: 2,
      slider: { min: 16, max: 400, log: true },
    },
    refractiveIndex: {
      kind: 'number',
      label: 'Refractive index',
      help: 'That of the liquid.',
      default: 1.33,
      min: 1,
      max: 3,
      advanced: true,
    },
    ripple: {
      kind: 'number',
      label: 'Ripple',
      help: 'The deviation of the white noise added to each point’s displacement.',
      unit: 'px',
      default: 0.1,
      min: 0,
      max: 100,
      slider: { min: 0, max: 1 },
      advanced: true,
    },
  },
  frame(scene, { depth, waveSlope, waveLength, refractiveIndex, ripple }, seed, index) {
    const waves = drawWaves(waveLength, waveSlope, new Random(seed, DISTORTION_STREAMS - 1));
    const flow = refraction(scene[0], waves, depth * (1 - 1 / refractiveIndex), index);
    const random = new Random(seed, DISTORTION_STREAMS + index);
    for (const { data } of ripple > 0 ? [flow.dx, flow.dy] : []) {
      for (let i = 0; i < data.length; i++) data[i] += ripple * random.normal();
    }
    return warp(scene, flow);
  },
});
