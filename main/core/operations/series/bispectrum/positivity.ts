import { blocksOf, forwardTransform } from '../../../signal/fourier';
import { withArena } from '../../../kernels/arena';
import { Grid } from '../../../kernels/grid';
import { mix, raiseTo } from '../../../kernels/pointwise';
import type { Context } from '../../../framework/context';
import { createField, Lattice, type Field } from './lattice';
import { apertureGains, scaledField, type ObjectSpectrum } from './modulus';

/** More steps sharpen faint companions a little further, at two transforms each. */
const STEPS = 150;
/** Phase errors add up outwards, so the weight falls as this power of the aperture's transfer function. */
const WEIGHT_POWER = 3;
/** Above this cutoff a star between pixels is no sum of positive pixels, so the grid is made finer. */
const FINE_GRID_CUTOFF = 0.25;

/** The same frequencies on another lattice; those that it lacks are dropped, and new ones are 0. */
function carry(field: Field, from: Lattice, to: Lattice): Field {
  const carried = createField(to.length);
  const half = Math.min(from.side, to.side) / 2;
  for (let y = 1 - half; y < half; y++) {
    const [source, target] = [from.origin + y * from.columns, to.origin + y * to.columns];
    carried.real.set(field.real.subarray(source, source + half), target);
    carried.imaginary.set(field.imaginary.subarray(source, source + half), target);
  }
  return carried;
}

/**
 * The spectrum of the non-negative object that fits the measured one best, by accelerated projected
 * gradient steps on Σ W |Ô − O|². Errors of modulus and phase spread as ripples of both signs, which
 * such an object cannot follow.
 */
export function nearestPositive(
  spectrum: ObjectSpectrum,
  lattice: Lattice,
  cutoff: number,
  context: Context,
): Field {
  const fine = cutoff > FINE_GRID_CUTOFF ? Lattice.of(2 * lattice.side) : lattice;
  const weights = apertureGains(lattice, cutoff).map(
    (gain, at) => gain ** WEIGHT_POWER * spectrum.trust[at] ** 2,
  );
  const filter = { ...createField(lattice.length), real: Float32Array.from(weights) };
  return withArena((arena) => {
    const target = arena.copy(fine.toImage(carry(scaledField(spectrum, weights), lattice, fine)));
    const grid = Grid.of(target);
    const transfer = blocksOf(fine.toHalfSpectrum(carry(filter, lattice, fine)), arena);
    const work = grid.createBlocks(arena);
    const ahead = arena.plane(target);
    let [object, next] = [arena.plane(target), arena.plane(target)];
    for (let step = 0; step < STEPS; step++) {
      context.progress(step / STEPS, 'Fitting a positive object');
      next.data.set(ahead.data);
      grid.filter(next, transfer, work);
      mix(next.data, [-1, next.data], [1, target.data]);
      mix(next.data, [1, next.data], [1, ahead.data]);
      raiseTo(next.data, 0);
      const momentum = step / (step + 3);
      mix(ahead.data, [1 + momentum, next.data], [-momentum, object.data]);
      [object, next] = [next, object];
    }
    return carry(fine.fromHalfSpectrum(forwardTransform(object)), fine, lattice);
  });
}
