import type { Plane } from '../../../data/plane';
import type { Arena } from '../../../kernels/arena';
import { cached } from '../../../numeric/cached';
import { greatestBy } from '../../../numeric/extremes';
import { Canvas } from './canvas';
import { Judge, type Evidence } from './evidence';
import { shrunkKernel, spanOf } from './support';
import { informativePart, scalesOf, shrunk, type View } from './view';

/** A kernel is weighed on the copies of the picture in which it is this many pixels across. */
const SPAN = { min: 4.5, max: 26 };
/** The side of the part that is weighed. A larger one steadies the evidence, at a cost in time. */
const WINDOW = 300;
const MIN_SIDE = 56;

/**
 * Weighs kernels of any size. The finest detail of a photograph is often the work of its camera and
 * its compression, so each is weighed on smaller copies too, and keeps its best evidence.
 */
export class Jury {
  private readonly judges = new Map<number, Judge>();

  constructor(
    private readonly view: View,
    private readonly arena: Arena,
  ) {}

  weigh(kernel: Plane): Evidence {
    const span = spanOf(kernel);
    const all = scalesOf(this.view, MIN_SIDE);
    const telling = all.filter((scale) => span >= SPAN.min * scale && span <= SPAN.max * scale);
    const nearest = span < SPAN.min ? 1 : all[all.length - 1];
    const scales = telling.length > 0 ? telling : [nearest];
    const verdicts = scales.map((scale) => this.judgeAt(scale).weigh(shrunkKernel(kernel, scale)));
    return greatestBy(verdicts, ({ total }) => total);
  }

  private judgeAt(scale: number): Judge {
    return cached(this.judges, scale, () => {
      const part = informativePart(shrunk(this.view, scale), WINDOW);
      return new Judge(new Canvas(part, { width: SPAN.max, height: SPAN.max }, this.arena));
    });
  }
}
