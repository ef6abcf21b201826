// What a blurred picture says of its scene, by expectation propagation in the form of vector
// approximate message passing (Rangan, Schniter and Fletcher, 2019; for an unknown operator, Sarkar,
// Fletcher, Rangan and Schniter, 2019).
//
// The prior's message splits the scene into known edges R and a Gaussian texture whose gradient has
// the precision γ. With noise of variance σ², each frequency of the data Y is then Gaussian:
//
//   E = Y − HR,   u = 1 / (|H|² + σ²γ|∇|²),   1 / var E = γ|∇|²u,   mean scene = R + uH*E.
//
// The kernel is fitted to that likelihood, in which the texture is integrated out. A joint fit of
// scene and kernel would prefer no blur at all (Levin, Weiss, Durand and Freeman, 2009).

import type { Plane } from '../../../data/plane';
import type { Arena } from '../../../kernels/arena';
import { addGradientAdjoint, gradient } from '../../../kernels/differences';
import { engine } from '../../../kernels/engine';
import type { Blocks } from '../../../kernels/grid';
import { fill, mix, multiply } from '../../../kernels/pointwise';
import { sum } from '../../../numeric/statistics';
import { wrapKernel } from '../../../signal/otf';
import { GradientPrior, type GradientField } from './gradient-prior';
import type { NormalEquations } from './kernel-fit';
import type { Canvas } from './canvas';
import { CircularBlur } from '../../../operators/circular-blur';

/** Steps of conjugate gradients on the unobserved samples; later rounds start from the last. */
const FILLING_STEPS = { first: 12, later: 2 };

/** The degrees of freedom of each frequency's likelihood. So few discount periodic patterns. */
const TAIL = 3;
/** The share of each new message from the prior that is taken. */
const DAMPING = 0.9;
/** Damps the kernel's step at frequencies that the edges say little about. */
const MIN_CAUTION = 0.1;

/** What is assumed of the scene. */
export interface Assumptions {
  /** The deviation of the texture's gradient, as a share of that of the whole picture. */
  readonly texture: number;
  /** The deviation in pixels of the blur that a sharp picture has too. It stays out of the kernel. */
  readonly softness: number;
  /** How far the texture's spectrum is trusted to fall as 1 / |∇|², from 0 to 1. */
  readonly spectrumTrust: number;
}

/** The transfer function of a small Gaussian, in both parts of each element, so that it multiplies. */
function softening({ grid, power }: Canvas, deviation: number, arena: Arena): Blocks {
  const gainOf = (roughness: number): number => Math.exp((-roughness * deviation ** 2) / 2);
  const [across, down] = [power.across.map(gainOf), power.down.map(gainOf)];
  const columns = (grid.width >> 1) + 1;
  const gains = arena.floats(columns * grid.height);
  for (let y = 0; y < grid.height; y++) {
    for (let x = 0; x < columns; x++) gains[y * columns + x] = across[x] * down[y];
  }
  const blocks = grid.createBlocks(arena);
  grid.fromRows(gains, gains, blocks);
  return blocks;
}

export class EdgePosterior {
  /** The data, with its unobserved samples at their most likely values. */
  private readonly data: Plane;
  private readonly prior: GradientPrior;
  private readonly edges: GradientField;
  private readonly softening: Blocks;
  private readonly weighting: CircularBlur;
  /** How often each column of the half spectrum stands in the whole. */
  private readonly counts: Float32Array;
  private readonly sums: Float32Array;
  private readonly planes: readonly Plane[];
  private readonly spectra: Record<'transfer' | 'edges' | 'residual' | 'curvature', Blocks>;
  private textureDeviation: number;
  private rounds = 0;

  constructor(
    private readonly canvas: Canvas,
    private readonly assumptions: Assumptions,
    arena: Arena,
  ) {
    const { grid, contrast } = canvas;
    const blocks = (): Blocks => grid.createBlocks(arena);
    this.data = arena.copy(canvas.data);
    this.prior = new GradientPrior((assumptions.texture * contrast) ** 2, canvas.samples, arena);
    this.edges = { across: arena.plane(grid).data, down: arena.plane(grid).data };
    this.softening = softening(canvas, assumptions.softness, arena);
    this.weighting = new CircularBlur(grid, blocks(), arena);
    this.counts = arena.floats(4 * grid.blocks.items).fill(2, 1, grid.width / 2);
    this.counts[0] = this.counts[grid.width / 2] = 1;
    this.sums = arena.floats(grid.blocks.items);
    this.planes = arena.planes(grid, 3);
    this.spectra = { transfer: blocks(), edges: blocks(), residual: blocks(), curvature: blocks() };
    this.textureDeviation = contrast;
  }

  /** One exchange of messages between the data, under this kernel, and the prior. */
  update(kernel: Plane, noise: number): void {
    const precision = this.textureDeviation ** -2;
    this.transformModel(kernel);
    this.consultPrior(precision, this.consultData(precision, noise ** 2));
    this.rounds++;
  }

  /** For the kernel. It may be called once after each `update`, and holds until the next. */
  normalEquations(): NormalEquations {
    const { grid, observedCount } = this.canvas;
    const { spectra } = this;
    const [curvature, right] = this.planes;
    multiply(spectra.residual, this.softening);
    multiply(spectra.curvature, this.softening);
    multiply(spectra.curvature, this.softening);
    grid.inverse(spectra.curvature, curvature);
    grid.inverse(spectra.residual, right);
    return { curvature, right, samples: observedCount };
  }

  private transformModel(kernel: Plane): void {
    const { canvas, spectra, edges } = this;
    const [work] = this.planes;
    fill(work.data, 0);
    canvas.grid.forward(wrapKernel(kernel, work), spectra.transfer);
    multiply(spectra.transfer, this.softening);
    fill(work.data, 0);
    addGradientAdjoint(work, 1, edges.across, edges.down);
    canvas.grid.forward(work, spectra.edges);
  }

  /** Leaves the scene's mean in the spectrum of the edges, and returns its gradient's precision. */
  private consultData(precision: number, noise: number): number {
    const { canvas, spectra, data, weighting, counts, sums } = this;
    const { grid, power, observedCount } = canvas;
    const { spectrumTrust } = this.assumptions;
    const model = { grid: grid.address, ...power, ...spectra, precision, noise };
    const outputs = { predicted: spectra.residual, weights: weighting.transfer, counts, sums };
    engine().run('predictFromEdges', grid.blocks, { ...model, ...outputs });

    const [predicted, residual] = this.planes;
    grid.inverse(spectra.residual, predicted);
    mix(residual.data, [1, data.data], [-1, predicted.data]);
    canvas.complete(residual, weighting, this.rounds ? FILLING_STEPS.later : FILLING_STEPS.first);
    mix(data.data, [1, residual.data], [1, predicted.data]);
    grid.forward(residual, spectra.residual);

    const caution = Math.max(spectrumTrust, MIN_CAUTION);
    const fit = { samples: observedCount, tail: TAIL, textureShare: spectrumTrust, caution };
    engine().run('explainResidual', grid.blocks, { ...model, ...fit });
    return 2 / (noise * sum(sums) * grid.inverseScale);
  }

  /** The prior is shown the posterior with its own last message divided out. */
  private consultPrior(priorPrecision: number, posteriorPrecision: number): void {
    const { edges } = this;
    const [scene, { data: across }, { data: down }] = this.planes;
    const precision = posteriorPrecision - priorPrecision;
    const [gain, loss] = [posteriorPrecision / precision, -priorPrecision / precision];
    this.canvas.grid.inverse(this.spectra.edges, scene);
    gradient(scene, across, down);
    mix(across, [gain, across], [loss, edges.across]);
    mix(down, [gain, down], [loss, edges.down]);
    const texture = this.prior.extractEdges({ across, down }, 1 / precision, DAMPING, edges);
    this.textureDeviation += DAMPING * (Math.sqrt(texture) - this.textureDeviation);
  }
}
