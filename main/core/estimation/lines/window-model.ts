import { FWHM_PER_SIGMA } from '../../numeric/bell';
import { subtractMultiple } from '../../spectra/polynomials';
import {
  drawComponent,
  integrate,
  PARAMETER_NAMES,
  seenWidth,
  type Component,
  type ParameterName,
} from './component';
import type { Window } from './window';

/** In one fit a component moves at most this many widths, and fills at most this share of the window. */
const MAX_MOVE = 1.5;
const MAX_SHARE_OF_WINDOW = 0.25;
/** The least and the most that a PSF may be stretched. */
const STRETCHES = [0.6, 1.6];

export const freeParameters = (component: Component): ParameterName[] =>
  PARAMETER_NAMES.filter((name) => component[name] !== undefined);

function boundsOf(component: Component, window: Window): Record<ParameterName, number[]> {
  const { area, position } = component;
  const { instrument, length } = window;
  const move = MAX_MOVE * seenWidth(component, instrument);
  const widest = MAX_SHARE_OF_WINDOW * length;
  return {
    area: area < 0 ? [-Infinity, 0] : [0, Infinity],
    position: [position - move, position + move],
    // Only a strong line can show that it is narrower than the PSF; a faint one would follow the noise.
    variance: [
      component.lorentz === undefined ? 0 : instrument.minVariance,
      (widest / FWHM_PER_SIGMA) ** 2,
    ],
    lorentz: [0, widest / 2],
    stretch: STRETCHES,
  };
}

/** The model's parameters as one list, and its derivatives by them. */
export class WindowModel {
  readonly columns: Float64Array[] = [];
  /** The target less the components, at the parameters last drawn. */
  readonly leftover: Float64Array;
  private readonly names: ParameterName[][];
  private readonly targets: Record<ParameterName, Float64Array>[];

  constructor(
    private readonly window: Window,
    private readonly template: readonly Component[],
  ) {
    this.leftover = new Float64Array(window.length);
    this.names = template.map(freeParameters);
    this.targets = this.names.map((names) => {
      const entries = names.map((name) => [name, new Float64Array(window.length)] as const);
      this.columns.push(...entries.map(([, column]) => column));
      return Object.fromEntries(entries) as Record<ParameterName, Float64Array>;
    });
  }

  /** Where the parameters start, and their bounds. */
  get limits(): Record<'start' | 'lower' | 'upper', number[]> {
    const boundAt = (end: number): number[] =>
      this.list((each, name) => boundsOf(each, this.window)[name][end]);
    return {
      start: this.list((each, name) => each[name] ?? 0),
      lower: boundAt(0),
      upper: boundAt(1),
    };
  }

  private list(valueOf: (component: Component, name: ParameterName) => number): number[] {
    return this.template.flatMap((each, i) => this.names[i].map((name) => valueOf(each, name)));
  }

  componentsAt(parameters: ArrayLike<number>): Component[] {
    let next = 0;
    return this.template.map((template, i) => {
      const component = { ...template };
      for (const name of this.names[i]) component[name] = parameters[next++];
      return component;
    });
  }

  draw(parameters: ArrayLike<number>): void {
    const { instrument, start, target } = this.window;
    for (const column of this.columns) column.fill(0);
    this.leftover.set(target);
    this.componentsAt(parameters).forEach((component, i) => {
      drawComponent(component, instrument, start, this.targets[i]);
      if (component.kind === 'edge') Object.values(this.targets[i]).forEach(integrate);
      subtractMultiple(this.leftover, component.area, this.targets[i].area);
    });
  }
}
