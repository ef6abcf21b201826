// Made specimens that go on past every face of their stack, seen through a microscope's model.
import { createVolume, cropVolume, drawVolume } from '../../main/core/data/volume';
import { resolveVolumePsf } from '../../main/core/estimation/psf/volume';
import { volumeSubjectOf } from '../../main/core/estimation/psf/volume/subject';
import { Random } from '../../main/core/numeric/random';
import { finiteRange } from '../../main/core/numeric/statistics';
import { convolveVolume } from '../../main/core/operators/volume-blur';
import { exposed, extent, raised, stackOf } from './support';

/** A slice is this many pixels deep. */
const ASPECT = 2.5;
const SURROUND = { pixels: 12, slices: 5 };

/** Each gives its level at a distance from its centre, in pixels. There is one in so many voxels. */
const BODIES = {
  spots: { room: 4000, radii: [0, 0], levelAt: (distance) => Math.exp(-(distance ** 2) / 3) },
  shells: {
    room: 30_000,
    radii: [6, 14],
    levelAt: (distance, radius) => Math.exp(-((distance - radius) ** 2) / 3),
  },
  nuclei: {
    room: 80_000,
    radii: [12, 20],
    levelAt: (distance, radius) => (1 - Math.tanh(distance - radius)) * (1 + distance / radius),
  },
};

export const KINDS = Object.keys(BODIES);

function drawBodies(kind, size, seed) {
  const { room, radii, levelAt } = BODIES[kind];
  const random = new Random(seed);
  const count = Math.ceil((size.width * size.height * size.depth) / room);
  const bodies = Array.from({ length: count }, () => ({
    centre: Object.values(size).map((side) => random.between(0, side)),
    radius: random.between(...radii),
    level: random.between(0.4, 1),
  }));
  return drawVolume(size, (x, y, z) => {
    let total = 0;
    for (const { centre, radius, level } of bodies) {
      const square = (x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (ASPECT * (z - centre[2])) ** 2;
      if (square < (radius + 6) ** 2) total += level * levelAt(Math.sqrt(square), radius);
    }
    return total;
  });
}

/** The PSF is made for the whole specimen, so it reaches farther than the one that restores it. */
export async function specimen({ kind, size, psf, photons, seed = 1 }) {
  const { pixels, slices } = SURROUND;
  const whole = extent(size.width + 2 * pixels, size.height + 2 * pixels, size.depth + 2 * slices);
  const subject = volumeSubjectOf(stackOf(createVolume(whole)), { t: 0, c: 0 }, { warn() {} });
  const { kernel } = await resolveVolumePsf(psf, subject);
  const scene = drawBodies(kind, whole, seed);
  const [sharp, blurred] = [scene, convolveVolume(scene, kernel, 'zero')].map((volume) =>
    cropVolume(volume, { ...size, left: pixels, top: pixels }, size.depth, slices),
  );
  const gain = photons / finiteRange(blurred.data).max;
  const counted = (volume) => ({
    ...volume,
    data: volume.data.map((level) => gain * Math.max(level, 0)),
  });
  return { observed: exposed(counted(blurred), seed), truth: raised(counted(sharp)) };
}
