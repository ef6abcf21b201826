import type { Plane, Size } from '../../data/plane';
import type { Arena } from '../../kernels/arena';
import { engine, rowsOf } from '../../kernels/engine';
import { copy, vectorsOf } from '../../kernels/pointwise';
import { gaussianTaps, resizeInto, smoothInto } from '../../signal/smoothing';
import { warpInto, type Flow } from './warp';

/** Deviations in a level's own pixels: of the window that pools the equations, and of the flow's blur. */
const WINDOW = 1.6;
const FLOW_SMOOTHING = 2;
/** Two candidate flows are compared over this distance. */
const CONTEST_WINDOW = 4;

export function flowIn(arena: Arena, size: Size): Flow {
  return { dx: arena.plane(size), dy: arena.plane(size) };
}

/** Carries a flow to another resolution. */
export function resizeFlow(source: Flow, target: Flow): void {
  resizeInto(source.dx, target.dx, target.dx.width / source.dx.width);
  resizeInto(source.dy, target.dy, target.dy.height / source.dy.height);
}

/** One resolution of the pyramid: both images, the flow between them, and room to work. */
export class FlowLevel {
  readonly reference: Plane;
  readonly frame: Plane;
  readonly flow: Flow;
  /** Free for use between calls. */
  readonly spare: Plane;
  /** Added to the gradient's products, so that the flow stays put where there is nothing to follow. */
  damping = 1;
  private readonly terms: Plane[];
  private readonly pooled: Plane[];
  private readonly window: Float32Array;
  private readonly smoothing: Float32Array;
  private readonly contest: Float32Array;

  /** @param reach Widens the filters. */
  constructor(size: Size, reach: number, arena: Arena) {
    this.reference = arena.plane(size);
    this.frame = arena.plane(size);
    this.flow = flowIn(arena, size);
    const planes = Array.from({ length: 6 }, () => arena.plane(size));
    // Each term is pooled into the plane that the one before it has just left.
    [this.spare, this.terms, this.pooled] = [planes[0], planes.slice(1), planes.slice(0, -1)];
    this.window = gaussianTaps(WINDOW * reach, arena);
    this.smoothing = gaussianTaps(FLOW_SMOOTHING * reach, arena);
    this.contest = gaussianTaps(CONTEST_WINDOW * reach, arena);
  }

  /** Steps of Lucas and Kanade's method at every pixel, each followed by a blur of the flow. */
  refine(steps: number, flow = this.flow): void {
    const { reference, frame, spare, terms, pooled } = this;
    const { width, height } = reference;
    const scratchBytes = Float32Array.BYTES_PER_ELEMENT * (width + 2);
    const rows = rowsOf(reference, scratchBytes);
    const vectors = { dx: flow.dx.data, dy: flow.dy.data };
    const [raw, summed] = [terms, pooled].map((planes) => {
      const [xx, xy, yy, xt, yt] = planes.map(({ data }) => data);
      return { xx, xy, yy, xt, yt };
    });
    const gathering = {
      width,
      height,
      reference: reference.data,
      warped: spare.data,
      ...vectors,
      ...raw,
    };
    const stepping = { damping: this.damping, ...vectors, ...summed };
    for (let step = 0; step < steps; step++) {
      warpInto(frame, flow, spare);
      engine().run('flowTerms', rows, gathering);
      terms.forEach((term, index) => smoothInto(term, this.window, pooled[index]));
      engine().run('flowStep', vectorsOf(spare.data), stepping);
      for (const component of [flow.dx, flow.dy]) {
        smoothInto(component, this.smoothing, spare);
        copy(spare.data, component.data);
      }
    }
  }

  /** Takes the rival's vectors wherever they fit the neighbourhood better than this level's own. */
  adoptBetter(rival: Flow): void {
    const { flow, spare } = this;
    const [own, other] = this.terms;
    this.misfit(flow, own);
    this.misfit(rival, other);
    for (let i = 0; i < own.data.length; i++) spare.data[i] = other.data[i] < own.data[i] ? 1 : 0;
    smoothInto(spare, this.smoothing, own);
    for (let i = 0; i < own.data.length; i++) {
      flow.dx.data[i] += own.data[i] * (rival.dx.data[i] - flow.dx.data[i]);
      flow.dy.data[i] += own.data[i] * (rival.dy.data[i] - flow.dy.data[i]);
    }
  }

  private misfit(flow: Flow, target: Plane): void {
    const { data } = this.spare;
    warpInto(this.frame, flow, this.spare);
    for (let i = 0; i < data.length; i++) data[i] = (data[i] - this.reference.data[i]) ** 2;
    smoothInto(this.spare, this.contest, target);
  }
}
