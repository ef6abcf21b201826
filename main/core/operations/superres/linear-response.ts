// What the least-squares reconstruction makes of a scan, without any frames. A sensor folds one set
// of fine frequencies onto each of its own, so the normal matrix M = T + λ|∇|² splits into small
// blocks, one for each sensor frequency. T holds the data's part.

import type { Shift } from '../../data/dataset';
import { differencePower } from '../../signal/laplacian';
import { pixelFootprint, powerTransfer } from '../../operators/sampling/footprint';
import type { Sensor } from '../../operators/sampling/sampling-operator';
import { createMatrix, invertPositiveDefinite, type ComplexMatrix } from '../../numeric/hermitian';

export interface LinearResponse {
  /** The noise in the result, for unit white noise in each frame: √mean diag(M⁻¹ T M⁻¹). */
  readonly noiseGain: number;
  /** How many times finer than the sensor the fit is, from the values that it determines: tr M⁻¹ T. */
  readonly resolvingGain: number;
}

/** Sensor frequencies sampled along each axis. Half of the plane mirrors the other. */
const FREQUENCIES = 6;
const LINE_FREQUENCIES = 64;

/** How alike the frames see each pair of folded frequencies. A whole regular scan gives the identity. */
function overlapOf(shifts: readonly Shift[], { factors: { across, down } }: Sensor): ComplexMatrix {
  const overlap = createMatrix(across * down);
  const { order, real, imaginary } = overlap;
  for (const { dx, dy } of shifts) {
    const angles = real
      .subarray(0, order)
      .map((_, alias) => 2 * Math.PI * ((alias % across) * dx + Math.floor(alias / across) * dy));
    const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
    for (let a = 0; a < order; a++) {
      for (let b = 0; b < order; b++) {
        real[a * order + b] += (cosines[a] * cosines[b] + sines[a] * sines[b]) / order;
        imaginary[a * order + b] += (cosines[a] * sines[b] - sines[a] * cosines[b]) / order;
      }
    }
  }
  return overlap;
}

/** The traces of M⁻¹ T M⁻¹ and of M⁻¹ T for one block, with T written as M minus the penalty. */
function blockTraces(
  overlap: ComplexMatrix,
  transfer: readonly number[],
  penalty: readonly number[],
): { variance: number; freedom: number } {
  const { order } = overlap;
  const block = createMatrix(order);
  for (let a = 0, i = 0; a < order; a++) {
    for (let b = 0; b < order; b++, i++) {
      block.real[i] = transfer[a] * transfer[b] * overlap.real[i] + (a === b ? penalty[a] : 0);
      block.imaginary[i] = transfer[a] * transfer[b] * overlap.imaginary[i];
    }
  }
  invertPositiveDefinite(block);
  let variance = 0;
  let freedom = 0;
  for (let a = 0; a < order; a++) {
    variance += block.real[a * order + a];
    freedom += 1 - penalty[a] * block.real[a * order + a];
    for (let b = 0, i = a * order; b < order; b++, i++) {
      variance -= penalty[b] * (block.real[i] ** 2 + block.imaginary[i] ** 2);
    }
  }
  return { variance, freedom };
}

/** The fine frequencies, in cycles a cell, that fold onto one of the sensor's. */
function foldedOnto(frequency: number, factor: number): number[] {
  return Array.from({ length: factor }, (_, alias) => (frequency + alias - (factor >> 1)) / factor);
}

/** @param exposures How many are averaged at each position. */
export function linearResponse(
  shifts: readonly Shift[],
  sensor: Sensor,
  { smoothing, exposures }: { smoothing: number; exposures: number },
): LinearResponse {
  const { across, down } = sensor.factors;
  const overlap = overlapOf(shifts, sensor);
  const [wide, tall] = [across, down].map((factor) => pixelFootprint(sensor.optics, factor));
  const [columns, rows] = down === 1 ? [LINE_FREQUENCIES, 1] : [FREQUENCIES, FREQUENCIES / 2];
  let variance = 0;
  let freedom = 0;
  for (let block = 0; block < columns * rows; block++) {
    const us = foldedOnto(((block % columns) + 0.5) / columns - (across % 2) / 2, across);
    const vertical = (Math.floor(block / columns) + 0.5) / FREQUENCIES;
    const vs = down === 1 ? [0] : foldedOnto(vertical, down);
    const each = (value: (u: number, v: number) => number): number[] =>
      vs.flatMap((v) => us.map((u) => value(u, v)));
    const traces = blockTraces(
      overlap,
      each((u, v) => Math.sqrt(exposures * powerTransfer(wide, u) * powerTransfer(tall, v))),
      each((u, v) => smoothing * (differencePower(u) + differencePower(v))),
    );
    variance += traces.variance / (columns * rows * overlap.order);
    freedom += traces.freedom / (columns * rows);
  }
  const resolvingGain = down === 1 ? freedom : Math.sqrt(freedom);
  return { noiseGain: Math.sqrt(Math.max(variance, 0)), resolvingGain };
}
