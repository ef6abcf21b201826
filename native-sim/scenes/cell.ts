// A cell for the microscope: a hollow nucleus with three nucleoli, filaments, and vesicles.
import type { Metadata, SeriesDataset } from '../../main/core/data/dataset';
import type { Size } from '../../main/core/data/plane';
import { zStackOf } from '../../main/core/data/read-volume';
import { drawVolume, type Triple, type Volume } from '../../main/core/data/volume';
import { Random } from '../../main/core/numeric/random';

export const CELL_SLICES = 32;
/** In µm, as are the other lengths. It samples the lens below finely enough. */
const VOXEL = { x: 0.1, y: 0.1, z: 0.25 };
const METADATA: Metadata = {
  pixelSize: { value: VOXEL.x, unit: 'µm' },
  sliceSpacing: { value: VOXEL.z, unit: 'µm' },
  microscope: {
    aperture: 1.2,
    immersion: 1.333,
    channels: [{ emission: 520, modality: 'widefield' }],
  },
};

/** The deviation across a filament or a membrane. It is near the least that the voxels can hold. */
const THICKNESS = 0.11;
const LEVELS = { envelope: 0.35, nucleolus: 0.5, filament: 0.55, vesicle: 1 };
const COUNTS = { filaments: 14, vesicles: 30 };
/** A filament is drawn in steps of this length, and turns by about this many radians in each. */
const WALK = { step: 0.05, turn: 0.035 };

/** Raises the voxels about a place to a Gaussian of this deviation and height. */
function stamp(volume: Volume, centre: Triple, deviation: number, level: number): void {
  const span = (axis: keyof Triple, side: number): number[] => {
    const first = Math.max(Math.ceil((centre[axis] - 3 * deviation) / VOXEL[axis]), 0);
    const last = Math.min((centre[axis] + 3 * deviation) / VOXEL[axis], side - 1);
    return Array.from({ length: Math.floor(last) - first + 1 }, (_, index) => first + index);
  };
  for (const z of span('z', volume.depth)) {
    for (const y of span('y', volume.height)) {
      for (const x of span('x', volume.width)) {
        const distance = Math.hypot(
          x * VOXEL.x - centre.x,
          y * VOXEL.y - centre.y,
          z * VOXEL.z - centre.z,
        );
        const at = (z * volume.height + y) * volume.width + x;
        volume.data[at] = Math.max(
          volume.data[at],
          level * Math.exp(-0.5 * (distance / deviation) ** 2),
        );
      }
    }
  }
}

class Cell {
  private readonly random = new Random(1);
  private readonly centre: Triple;
  /** The half axes of the nucleus. */
  private readonly radii: Triple;
  private readonly volume: Volume;

  constructor({ width, height }: Size) {
    const middle = (side: number, axis: keyof Triple): number => (side >> 1) * VOXEL[axis];
    this.centre = { x: middle(width, 'x'), y: middle(height, 'y'), z: middle(CELL_SLICES, 'z') };
    this.radii = { x: 0.22 * width * VOXEL.x, y: 0.17 * height * VOXEL.y, z: 1.9 };
    this.volume = drawVolume({ width, height, depth: CELL_SLICES }, (x, y, z) =>
      this.envelopeAt(x * VOXEL.x, y * VOXEL.y, z * VOXEL.z),
    );
  }

  draw(): Volume {
    const { volume, random } = this;
    for (const turn of [0, 0.4, 0.65])
      stamp(volume, this.around(turn, 0.45, 0), 0.3, LEVELS.nucleolus);
    for (let index = 0; index < COUNTS.filaments; index++) this.filament(index / COUNTS.filaments);
    for (let index = 0; index < COUNTS.vesicles; index++) {
      const place = this.around(
        random.uniform(),
        random.between(1.3, 2.2),
        random.between(-2.5, 2.5),
      );
      stamp(volume, place, 1.3 * THICKNESS, LEVELS.vesicle * random.between(0.6, 1));
    }
    return volume;
  }

  private envelopeAt(x: number, y: number, z: number): number {
    const { centre, radii } = this;
    const [u, v, w] = [
      (x - centre.x) / radii.x,
      (y - centre.y) / radii.y,
      (z - centre.z) / radii.z,
    ];
    const radius = Math.hypot(u, v, w);
    if (radius === 0) return 0;
    const distance = (radius * (radius - 1)) / Math.hypot(u / radii.x, v / radii.y, w / radii.z);
    return LEVELS.envelope * Math.exp(-0.5 * (distance / THICKNESS) ** 2);
  }

  /** A place at a share of a turn and a multiple of the nucleus' radius, above its middle. */
  private around(turn: number, radius: number, above: number): Triple {
    const { centre, radii } = this;
    return {
      x: centre.x + radius * radii.x * Math.cos(2 * Math.PI * turn),
      y: centre.y + radius * radii.y * Math.sin(2 * Math.PI * turn),
      z: centre.z + above,
    };
  }

  private filament(turn: number): void {
    const { random, centre } = this;
    const rise = random.between(-0.4, 0.4);
    let { x, y, z } = this.around(turn, 1.15, random.between(-1, 1));
    let heading = 2 * Math.PI * turn + random.between(-0.9, 0.9);
    for (let length = 0; length < Math.max(centre.x, centre.y); length += WALK.step) {
      stamp(this.volume, { x, y, z }, THICKNESS, LEVELS.filament);
      heading += WALK.turn * random.normal();
      x += WALK.step * Math.cos(heading);
      y += WALK.step * Math.sin(heading);
      z += WALK.step * rise;
    }
  }
}

export const drawCell = (size: Size): SeriesDataset => zStackOf(new Cell(size).draw(), METADATA);
