// The linear part of world coordinates, after FITS 4.0, section 8.
import type { Axis } from '../../core/data/dataset';
import { symbolOf } from '../units';
import { quote } from '../wording';
import type { Unit } from './header';

/** The spectral types of the standard's table 25, with the units that hold where none is stated. */
const SPECTRAL_TYPES: Readonly<Partial<Record<string, Axis>>> = {
  WAVE: { label: 'Wavelength', unit: 'm' },
  AWAV: { label: 'Wavelength in air', unit: 'm' },
  FREQ: { label: 'Frequency', unit: 'Hz' },
  ENER: { label: 'Energy', unit: 'J' },
  WAVN: { label: 'Wavenumber', unit: '1/m' },
  VRAD: { label: 'Radio velocity', unit: 'm/s' },
  VOPT: { label: 'Optical velocity', unit: 'm/s' },
  VELO: { label: 'Velocity', unit: 'm/s' },
  ZOPT: { label: 'Redshift' },
};
/** AIPS names a frame of rest where the standard names an algorithm. */
const REST_FRAMES = ['LSR', 'HEL', 'OBS'];
const MAX_WORLD_AXES = 99;
const SKY_TYPE = /^(RA--|DEC-|[A-Z]LON|[A-Z]LAT)/;

export const isSkyAxis = (unit: Unit, axis: number): boolean =>
  SKY_TYPE.test(unit.text(`CTYPE${axis}`) ?? '');

/** Whether the header says where the pixels of an axis lie. */
export function isDescribed(unit: Unit, axis: number): boolean {
  const keywords = [`CRVAL${axis}`, `CDELT${axis}`, `CD${axis}_${axis}`, `PC${axis}_${axis}`];
  return keywords.some((keyword) => Number.isFinite(unit.hint(keyword)));
}

const orElse = (value: number, fallback: number): number =>
  Number.isNaN(value) ? fallback : value;

/** How far the coordinate `world` moves for one pixel along the axis `pixel`. Both count from 1. */
export function slopeOf(unit: Unit, world: number, pixel: number): number {
  const has = (pattern: RegExp): boolean =>
    unit.keywords().some((keyword) => pattern.test(keyword));
  if (has(/^CD\d+_\d+$/) && !has(/^PC\d+_\d+$/)) return orElse(unit.hint(`CD${world}_${pixel}`), 0);
  const early = unit.hint(`PC${[world, pixel].map((axis) => `${axis}`.padStart(3, '0')).join('')}`);
  const turn = orElse(unit.hint(`PC${world}_${pixel}`), orElse(early, Number(world === pixel)));
  return orElse(unit.hint(`CDELT${world}`), 1) * turn;
}

export function unitOfAxis(unit: Unit, axis: number): string | undefined {
  const inIraf = /units=(\w+)/.exec(unit.text(`WAT${axis}_001`) ?? '')?.[1];
  const stated = unit.text(`CUNIT${axis}`) ?? inIraf;
  if (stated) return symbolOf(stated);
  return isSkyAxis(unit, axis) ? 'deg' : undefined;
}

function labelOfAxis(unit: Unit, axis: number): Axis {
  const type = unit.text(`CTYPE${axis}`);
  const known = SPECTRAL_TYPES[/^(\w{4})($|-)/.exec(type ?? '')?.[1] ?? ''];
  const inIraf = /label=(\w+)/.exec(unit.text(`WAT${axis}_001`) ?? '')?.[1];
  const label = unit.text(`CNAME${axis}`) ?? known?.label ?? inIraf ?? type ?? 'x';
  return { label, unit: unitOfAxis(unit, axis) ?? known?.unit };
}

/** The coordinate at each pixel of one axis, with every other axis at its first pixel. */
export function readAxis(
  unit: Unit,
  sides: readonly number[],
  axis: number,
  warn: (message: string) => void,
): { x: Float64Array; xAxis: Axis } {
  const type = unit.text(`CTYPE${axis}`) ?? '';
  const [, code = ''] = /^.{4}-(\w{3})/.exec(type) ?? [];
  if (type === 'MULTISPE' || !['', 'LOG', ...REST_FRAMES].includes(code)) {
    warn(
      `The axis of ${unit.file.name} is of the type ${quote(type)}, whose algorithm was not ` +
        'applied; it was taken as linear, so resample the spectrum if its positions matter.',
    );
  }
  // The header may describe more axes than the array has, each one pixel long.
  const axisCount = Math.min(Math.max(sides.length, unit.hint('WCSAXES') || 0), MAX_WORLD_AXES);
  let atFirst = 0;
  for (let pixel = 1; pixel <= axisCount; pixel++) {
    atFirst += slopeOf(unit, axis, pixel) * (1 - unit.number(`CRPIX${pixel}`, 0));
  }
  const [reference, step] = [unit.number(`CRVAL${axis}`, 0), slopeOf(unit, axis, axis)];
  const isIrafLogarithm = unit.hint('DC-FLAG') === 1;
  const x = Float64Array.from({ length: sides[axis - 1] }, (_, index) => {
    const distance = atFirst + step * index;
    if (code === 'LOG') return reference * Math.exp(distance / reference);
    return isIrafLogarithm ? 10 ** (reference + distance) : reference + distance;
  });
  if (step === 0) throw unit.file.damaged(`the step along its axis ${axis} is 0`);
  return { x, xAxis: labelOfAxis(unit, axis) };
}
