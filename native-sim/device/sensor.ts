import type { Shift } from '../../main/core/data/dataset';
import { createPlane, type Plane } from '../../main/core/data/plane';
import type { Subject } from '../../main/core/device/driver';
import type { Frame } from '../../main/core/device/frame';
import type { FrameFormat } from '../../main/core/device/frame-format';
import type { Random } from '../../main/core/numeric/random';
import { Codec } from '../../main/core/walsh/codec';
import { DISTORTIONS } from '../turbulence';
import { CellResponse } from './cell-response';
import { fixedPatternOf, type FixedPattern } from './cells';
import { formatOf, largestCount } from './format';
import { addMultiplexedNoise, addRasterNoise, fillNormal } from './noise';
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
  private readonly pattern: FixedPattern;
  private readonly charge: Plane;
  private readonly analogue: Float32Array;
  private readonly normal: Float32Array;
  private readonly counts: Int32Array;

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
    this.projector = new Projector(smeared, format, response);
    this.pattern = fixedPatternOf(settings, format, response.efficiency ** 2);
    this.charge = createPlane(format);
    this.analogue = new Float32Array(format.readingCount);
    this.normal = new Float32Array(format.readingCount + 1);
    this.counts = new Int32Array(format.readingCount);
  }

  /** Depends only on the settings and the exposure. The next call overwrites the readings. */
  read(exposure: Exposure): Measurement {
    const { settings, analogue, normal } = this;
    const random = frameRandom(settings.seed, 'noise', exposure.subject, exposure.sequence);
    const { totalCharge, saturatedCells } = this.collect(this.lightOf(exposure, random));
    this.codec.encode(this.charge, analogue);
    fillNormal(normal, random);
    const { readNoise, shotNoise } = settings;
    if (this.codec.base === 1) addRasterNoise(analogue, normal, settings, random);
    else addMultiplexedNoise(analogue, normal, { readNoise, shotNoise, totalCharge }, random);
    return { readings: this.counts, saturatedCells, clippedReadings: this.digitise() };
  }

  release(): void {
    this.projector.release();
  }

  private lightOf({ subject, position, sequence }: Exposure, random: Random): Float32Array {
    if (subject !== 'scene') return this.charge.data.fill(subject === 'flat' ? FLAT_LEVEL : 0);
    const { settings } = this;
    const image = this.projector.imageAt({
      dx: position.dx + settings.stageJitter * random.normal(),
      dy: position.dy + settings.stageJitter * random.normal(),
    });
    const medium = DISTORTIONS.find((distortion) => distortion.name === settings.medium);
    return (medium ? medium.frame([image], settings, settings.seed, sequence)[0] : image).data;
  }

  private collect(light: Float32Array): { totalCharge: number; saturatedCells: number } {
    const { response, darkCharge } = this.pattern;
    const { fullWell } = this.settings;
    const { data } = this.charge;
    let totalCharge = 0;
    let saturatedCells = 0;
    for (let cell = 0; cell < data.length; cell++) {
      let charge = light[cell] * response[cell] + darkCharge[cell];
      // Interpolation can leave a trace below zero beside a bright edge.
      if (charge < 0) charge = 0;
      if (charge >= fullWell) {
        charge = fullWell;
        saturatedCells++;
      }
      data[cell] = charge;
      totalCharge += charge;
    }
    return { totalCharge, saturatedCells };
  }

  /** Returns how many readings were clipped. */
  private digitise(): number {
    const { analogue, counts } = this;
    const countsPerElectron = 1 / this.format.valuePerCount;
    const largest = largestCount(this.settings);
    let clipped = 0;
    for (let k = 0; k < counts.length; k++) {
      let count = Math.floor(analogue[k] * countsPerElectron + 0.5);
      if (Math.abs(count) > largest) {
        count = Math.sign(count) * largest;
        clipped++;
      }
      counts[k] = count;
    }
    return clipped;
  }
}
