import { describeAddress, type VolumeAddress } from '../../../data/stack';
import { choosePsfSource } from '../../../estimation/psf';
import { resolveVolumePsf } from '../../../estimation/psf/volume';
import { volumeSubjectOf } from '../../../estimation/psf/volume/subject';
import { nthPart, type Context } from '../../../framework/context';
import { repairsOf } from '../../../psf/files/parameters';
import type { VolumePsf } from '../../../psf/volume/subject';
import type { RestoredChannel } from './findings';
import { restoreVolume, type StackJob } from './restore-volume';

/** Says in each warning and stage which volume it is about, where there are several. */
function naming(context: Context, name: string): Context {
  if (!name) return context;
  return {
    ...context,
    warn: (message) => context.warn(`In ${name}: ${message}`),
    progress: (fraction, stage) => context.progress(fraction, stage && `${stage} (${name})`),
  };
}

/** Restores the volumes of a stack as their frames are asked for, and keeps the last of each channel. */
export class StackRestorer {
  private readonly psfs = new Map<number, VolumePsf>();
  private readonly latest = new Map<number, { t: number; restored: Promise<RestoredChannel> }>();
  private started = 0;

  /** @param count How many volumes will be asked for. */
  constructor(
    private readonly job: StackJob,
    private readonly count: number,
    private readonly context: Context,
  ) {}

  channelAt(address: VolumeAddress): Promise<RestoredChannel> {
    const known = this.latest.get(address.c);
    if (known?.t === address.t) return known.restored;
    const restored = this.restore(address);
    this.latest.set(address.c, { t: address.t, restored });
    return restored;
  }

  /** A channel keeps the PSF of its first time point, so that its times can be compared. */
  async psfOf(c: number): Promise<VolumePsf> {
    const { stack, inputs, treatment } = this.job;
    const known = this.psfs.get(c);
    if (known) return known;
    const { warn } = this.context;
    const subject = volumeSubjectOf(
      stack,
      { t: 0, c },
      { repairs: repairsOf(treatment.settings), warn },
    );
    const psf = await resolveVolumePsf(
      choosePsfSource(inputs.psf, treatment.settings.psf),
      subject,
    );
    this.psfs.set(c, psf);
    return psf;
  }

  private async restore(address: VolumeAddress): Promise<RestoredChannel> {
    const { stack } = this.job;
    const turn = this.started++ % this.count;
    const share = nthPart(this.context, turn, this.count);
    const context = naming(share, describeAddress(stack, address));
    const psf = await this.psfOf(address.c);
    const colours = [];
    for (let colour = 0; colour < stack.channelCount; colour++) {
      const part = nthPart(context, colour, stack.channelCount);
      colours.push(await restoreVolume(this.job, { address, colour, psf }, part));
    }
    return { address, psf, colours };
  }
}
