import type { Shift } from '../../main/core/data/dataset';
import type { Plane } from '../../main/core/data/plane';
import type { Subject } from '../../main/core/device/driver';
import type { Frame } from '../../main/core/device/frame';
import type { FrameFormat } from '../../main/core/device/frame-format';
import { Arena } from '../../main/core/kernels/arena';
import { Photodiodes } from '../../main/core/kernels/photodiodes';
import type { Random } from '../../main/core/numeric/random';
import { Codec } from '../../main/core/walsh/codec';
import { DISTORTIONS } from '../turbulence';
import { CellResponse } from './cell-response';
import { fixedPatternOf } from './cells';
import { formatOf, largestCount } from './format';
import { addMultiplexedNoise, addRasterNoise, fillNormalTable } from './noise';
import { Projector, smearScene } from './projector';
import type { SimulatorSettings } from './settings';
import { frameRandom } from './streams';

/** The level of the even field, where the scene's brightest point is 1. */
const FLAT_LEVEL = 0.7;

export interface Exposure {
  readonly subject: Subject;
  /** Where the stage should be. Its jitter is added to this. */
  readonly position: Shift;
  readonly sequence: number;
}

export type Measurement = Pick<Frame, 'readings' | 'saturatedCells' | 'clippedReadings'>;

/** The physics of the photodiode matrix, from a scene to the converter's counts. */
export class SimulatedSensor {
  readonly format: FrameFormat;
  private readonly codec: Codec;
  private readonly projector: Projector;
  private readonly arena = new Arena();
  private readonly diodes: Photodiodes;

  /** @param scene From 0 to 1. It is stretched over the sensor's field, and mirrored beyond it. */
  constructor(
    private readonly settings: SimulatorSettings,
    scene: Plane,
  ) {
    const format = formatOf(settings);
    const response = new CellResponse(settings);
    this.format = format;
    this.codec = Codec.of(format);
    const smeared = smearScene(scene, format, settings.motion, settings.motionAngle);
    this.projector = new Projector(smeared, format, response, this.arena);
    this.diodes = new Photodiodes(format.width * format.height, format.readingCount, this.arena);
    const pattern = fixedPatternOf(settings, format, response.efficiency ** 2);
    this.diodes.response.set(pattern.response);
    this.diodes.darkCharge.set(pattern.darkCharge);
    fillNormalTable(this.diodes.noiseTable);
  }

  /** Depends only on the settings and the exposure. The next call overwrites the readings. */
  read(exposure: Exposure): Measurement {
    const { settings, format, diodes } = this;
    const random = frameRandom(settings.seed, 'noise', exposure.subject, exposure.sequence);
    if (exposure.subject === 'scene') diodes.cells.set(this.imageOf(exposure, random).data);
    else diodes.cells.fill(exposure.subject === 'flat' ? FLAT_LEVEL : 0);
    const { totalCharge, saturatedCells } = diodes.charge(settings.fullWell);
    const { width, height } = format;
    this.codec.encode({ width, height, data: diodes.cells }, diodes.readings);
    if (this.codec.base === 1) addRasterNoise(diodes, settings, random);
    else addMultiplexedNoise(diodes, settings, totalCharge, random);
    const clippedReadings = diodes.digitise(1 / format.valuePerCount, largestCount(settings));
    return { readings: diodes.counts, saturatedCells, clippedReadings };
  }

  release(): void {
    this.arena.release();
  }

  private imageOf({ position, sequence }: Exposure, random: Random): Plane {
    const { settings } = this;
    const image = this.projector.imageAt({
      dx: position.dx + settings.stageJitter * random.normal(),
      dy: position.dy + settings.stageJitter * random.normal(),
    });
    const medium = DISTORTIONS.find((distortion) => distortion.name === settings.medium);
    return medium ? medium.frame([image], settings, settings.seed, sequence)[0] : image;
  }
}
