import { setTimeout as delay } from 'node:timers/promises';
import { NO_SHIFT, type Shift } from '../../../../core/data/dataset';
import {
  DeviceError,
  type Burst,
  type DeviceStatus,
  type Driver,
  type FrameSink,
  type Program,
  type Subject,
} from '../../../../core/device/driver';
import { encodeFrame, type Checksum } from '../../../../core/device/frame';
import type { FrameFormat } from '../../../../core/device/frame-format';
import type { Values } from '../../../../core/framework/parameter';
import { InputError } from '../../../../core/input-error';
import { Codec } from '../../../../core/walsh/codec';
import { Conversation, type Request } from './conversation';
import { clippedOf, positionOf, readingsOf, type Reply } from './replies';
import { profileOf, programSettings, type ProgramSettings } from './settings';

const MAX_NAME_LENGTH = 200;

const PREPARATIONS = { dark: 'cover the sensor', flat: 'light the sensor evenly' };

interface Bench {
  readonly conversation: Conversation;
  readonly settings: ProgramSettings;
  readonly format: FrameFormat;
}

function openRequest({ format, settings }: Bench): Request {
  const { width, height, basis, order, layout, readingCount: count } = format;
  const { naturalIndices, valuesPerCoefficient } = Codec.of(format);
  const patterns = Array.from(naturalIndices.subarray(0, count / valuesPerCoefficient));
  const { exposure } = settings;
  return { call: 'open', size: [width, height], basis, order, layout, count, exposure, patterns };
}

/** The user's own program behind the verbs of a device. */
export class ProgramDriver implements Driver {
  private state: DeviceStatus['state'] = 'closed';
  private position: Shift = NO_SHIFT;
  private bench?: Bench;
  private greeting: Reply = {};
  /** When the next frame may be asked for, on the clock of `performance.now`. */
  private due = 0;

  constructor(
    private readonly program: Program,
    private readonly checksum?: Checksum,
  ) {}

  /** The program starts in `configure`, because its first request holds the settings. */
  async open(): Promise<void> {
    this.state = 'ready';
  }

  /** A program that fails before it has opened is bad input, and leaves no empty capture behind. */
  async configure(values: Values): Promise<void> {
    await this.bench?.conversation.end();
    const settings = programSettings(values);
    const { format } = profileOf(settings);
    const conversation = new Conversation(this.program, format.readingCount);
    this.bench = { conversation, settings, format };
    this.greeting = await conversation.ask(openRequest(this.bench)).catch((error: unknown) => {
      throw error instanceof DeviceError ? new InputError(error.message, 'program') : error;
    });
  }

  async move(target: Shift): Promise<Shift> {
    const { dx, dy } = target;
    const reply = await this.requireBench().conversation.ask({ call: 'move', dx, dy });
    this.position = positionOf(reply, target);
    return this.position;
  }

  async start({ subject, count, firstSequence, station }: Burst, sink: FrameSink): Promise<void> {
    const { conversation, settings, format } = this.requireBench();
    this.requireSubject(subject, settings);
    this.state = 'running';
    for (let taken = 0; taken < count && this.state === 'running'; taken++) {
      await this.keepRate(settings);
      const reply = await conversation.ask({ call: 'read', subject });
      const frame = {
        sequence: firstSequence + taken,
        station,
        position: this.position,
        time: Date.now(),
        readings: readingsOf(reply, format),
        saturatedCells: 0,
        clippedReadings: clippedOf(reply, format),
      };
      await sink(encodeFrame(frame, this.checksum));
    }
    await this.stop();
  }

  async stop(): Promise<void> {
    if (this.state === 'running') this.state = 'ready';
  }

  async close(): Promise<void> {
    this.state = 'closed';
    await this.bench?.conversation.end();
    this.bench = undefined;
  }

  async status(): Promise<DeviceStatus> {
    const { name } = this.greeting;
    const chatter = this.bench?.conversation.firstChatter;
    const remedy = 'They were passed over; print messages to standard error.';
    return {
      state: this.state,
      position: this.position,
      name: typeof name === 'string' ? name.slice(0, MAX_NAME_LENGTH) : undefined,
      warning:
        chatter && `The program printed lines that are not replies, such as ${chatter}. ${remedy}`,
      silence: this.bench?.conversation.explainSilence(),
    };
  }

  /** A program that ignores the subject would give the scene as a dark, to be subtracted from itself. */
  private requireSubject(subject: Subject, { byHand }: ProgramSettings): void {
    const { subjects } = this.greeting;
    if (subject === 'scene' || byHand) return;
    if (Array.isArray(subjects) && subjects.includes(subject)) return;
    const cause = `The program does not list "${subject}" among its subjects`;
    const remedy = `${PREPARATIONS[subject]} yourself, and take the ${subject} with byHand=true`;
    throw new InputError(`${cause}; ${remedy}.`, 'subject');
  }

  private async keepRate({ rate }: ProgramSettings): Promise<void> {
    if (rate === 'max') return;
    const now = performance.now();
    const start = Math.max(this.due, now);
    this.due = start + 1000 / rate;
    await delay(start - now);
  }

  private requireBench(): Bench {
    if (this.bench) return this.bench;
    throw new DeviceError('disconnect', 'The program is not open.');
  }
}
