import { clamp } from '../../../numeric/statistics';
import type { Power } from '../bispectrum/power';

/** A ring counts where its signal exceeds this share of the noise, and this many standard errors. */
const MIN_SIGNAL = { share: 0.1, errors: 5 };

/**
 * The share of the frames' power that they have in common, Σ|⟨I⟩|² / Σ⟨|I|²⟩, over the frequencies that
 * stand above the noise. Speckles change from frame to frame, so their power is not shared.
 * @param frames The frames' mean power spectrum.
 * @param stack That of their aligned mean.
 */
export function coherenceOf(frames: Power, stack: Power): number {
  const { lattice, floor, count } = frames;
  const [total, stacked] = [frames, stack].map(({ signal }) => lattice.ringMeans(signal));
  let [shared, all] = [0, 0];
  for (let ring = 1; ring < lattice.side / 2; ring++) {
    const chance = MIN_SIGNAL.errors / Math.sqrt(Math.PI * ring * count);
    if (!(total[ring] > (MIN_SIGNAL.share + chance) * floor)) continue;
    // A mean of N frames keeps 1/N of the power that they do not share.
    const steady = (count * (stacked[ring] + stack.floor) - total[ring] - floor) / (count - 1);
    shared += ring * clamp(steady, 0, total[ring]);
    all += ring * total[ring];
  }
  return all > 0 ? shared / all : 1;
}
