import type { Json, JsonObject } from '../framework/operation';
import type { Parameter, Value } from '../framework/parameter';
import { formatNumber, scaledExactly } from './numbers';
import { formatMeasurement } from './tables';

/** How one of a summary's fields reads in the window and in reports. */
export interface Quantity {
  readonly label: string;
  readonly unit?: string;
  /** A share from 0 to 1, which reads as a percentage. */
  readonly percent?: boolean;
  /** Plain words for a coded value: the first whose pattern it matches. */
  readonly words?: readonly (readonly [pattern: RegExp, text: string])[];
  /** A user would ask for it, so it is not folded away. */
  readonly lead?: boolean;
  /** It is told elsewhere, as by the verdict. */
  readonly silent?: boolean;
}

const STOP_WORDS: Quantity['words'] = [
  [/prior came down/, 'only noise was left to fit'],
  [
    /cross-validation|expected error|in balance/,
    'more steps would have added more noise than detail',
  ],
  [/requested count/, 'the number of steps that was asked for'],
  [/limit.* reached/, 'the limit on steps, before it had settled'],
];

/** The fields whose names do not read well by themselves, or that lead. */
const KNOWN: ReadonlyMap<string, Quantity> = new Map(
  Object.entries<Quantity>({
    psnr: { label: 'PSNR', unit: 'dB', lead: true },
    ssim: { label: 'SSIM', lead: true },
    psf: { label: 'PSF', lead: true },
    fwhm: { label: 'FWHM', unit: 'px', lead: true },
    fwhmError: { label: 'Standard error of the FWHM', unit: 'px' },
    fwhmScatter: { label: 'Scatter among the points', unit: 'px' },
    pointsUsed: { label: 'Points measured', lead: true },
    mtf50: { label: 'MTF50', unit: 'cycles/px', lead: true },
    mtf50Error: { label: 'Standard error of MTF50', unit: 'cycles/px' },
    mtf10: { label: 'MTF10', unit: 'cycles/px' },
    mtfAtNyquist: { label: 'MTF at Nyquist', percent: true },
    byColour: { label: 'MTF50 by colour' },
    rise: { label: 'Rise from 10% to 90%', unit: 'px', lead: true },
    resolution: { label: 'Resolution', unit: 'px', lead: true },
    physical: { label: 'In physical units', lead: true },
    noise: { label: 'Noise σ', lead: true },
    sharpening: { label: 'Sharper by', unit: '×', silent: true },
    gain: { label: 'Signal of one photon' },
    detailShare: { label: 'Share of the frame with fine detail', percent: true },
    flux: { label: 'Light kept', percent: true },
    residual: { label: 'Misfit over the noise' },
    ringing: { label: 'Ringing', percent: true },
    checks: { label: 'Self-checks' },
    passed: { label: 'Passed', silent: true },
    stopReason: { label: 'Stopped by', words: STOP_WORDS },
    angle: { label: 'Angle', unit: '°' },
    seconds: { label: 'Time', unit: 's' },
    drawing: { label: 'Likeness to print or line art', percent: true },
    prior: {
      label: 'Scene taken as',
      words: [
        [/^patches$/, 'edges and texture'],
        [/^points$/, 'points of light'],
        [/^lines$/, 'lines on a continuum'],
      ],
    },
    metricsOfMean: { label: 'The plain mean scores', lead: true },
    method: { label: 'Method chosen', lead: true },
    reason: { label: 'Why', lead: true },
    scene: {
      label: 'The frames show',
      words: [
        [/^compact$/, 'a small object on an empty sky'],
        [/^extended$/, 'a scene that fills the field'],
      ],
    },
    patch: { label: 'Restored in patches of', unit: 'px', words: [[/^whole$/, 'the whole field']] },
    reach: { label: 'Bispectrum depth' },
    transfer: {
      label: 'Blur of the air taken from',
      words: [
        [/^rings$/, 'the object itself'],
        [/^model$/, 'a model of turbulence'],
        [/^calibrator$/, 'the calibrator star'],
      ],
    },
    doubleStar: { label: 'Double star', lead: true },
    separation: { label: 'Separation', unit: 'px' },
    positionAngle: { label: 'Position angle', unit: '°' },
    basis: { label: 'Basis', words: [[/^walsh$/, 'Walsh–Hadamard']] },
    weight: { label: 'Weight of the smoothing' },
    drift: { label: 'The object drifts by', unit: 'px' },
    framesLost: { label: 'Frames that lose the object' },
    region: { label: 'Region', lead: true },
    best: { label: 'Best method', lead: true },
    share: { label: 'Coefficients read', percent: true, lead: true },
    factor: { label: 'Finer by', unit: '×', lead: true },
    framesUsed: { label: 'Frames used', lead: true },
    framesRejected: { label: 'Frames left out' },
    rejectedFrames: { label: 'Frames left out' },
    measuredGain: { label: 'Finer than the sensor, measured', unit: '×' },
    forecastGain: { label: 'Finer than the sensor, forecast', unit: '×' },
    finestPeriod: { label: 'Finest period resolved', unit: 'sensor px' },
    resolutionLimit: {
      label: 'Resolution limited by',
      words: [
        [/^positions$/, 'too few positions'],
        [/^halves$/, 'the measurement, which has half of the positions'],
        [/^grid$/, 'the result’s grid'],
      ],
    },
    plan: { label: 'Plan' },
    scanDuration: { label: 'The scan takes', unit: 's' },
    movement: { label: 'Something moved at' },
    lensBlur: { label: 'Lens blur', unit: 'px' },
    lensBlurSource: { label: 'Lens blur is', words: [[/^session$/, 'the session’s']] },
    shiftSource: { label: 'Shifts' },
    shiftCorrection: { label: 'Shifts corrected by', unit: 'px' },
    jitter: { label: 'Frames wander by', unit: 'px' },
    warping: { label: 'Frames are bent by', unit: 'px' },
    cutoff: { label: 'Finest detail passed', unit: 'cycles/px' },
    axialFwhm: { label: 'Axial FWHM', lead: true },
    axialFwhmError: { label: 'Error of the axial FWHM' },
    lateralWidth: { label: 'Lateral FWHM', unit: 'µm' },
    axialWidth: { label: 'Axial FWHM', unit: 'µm' },
    voxel: { label: 'Voxel, in µm' },
    times: { label: 'Time points' },
    advice: { label: 'Advice', lead: true },
  }),
);

export const quantityOf = (name: string): Quantity | undefined => KNOWN.get(name);

const MAX_LISTED = 12;

export const unitOf = (name: string): string | undefined => KNOWN.get(name)?.unit;

/** `relativeError` reads "Relative error". */
export function labelOf(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return KNOWN.get(name)?.label ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function withUnit(text: string, unit?: string): string {
  if (!unit) return text;
  return ['°', '%', '×'].includes(unit) ? text + unit : `${text} ${unit}`;
}

export const isList = (value: Json | undefined): value is readonly Json[] => Array.isArray(value);

export function isGroup(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !isList(value);
}

export function presentFields(group: JsonObject): [string, Json][] {
  return Object.entries(group).flatMap(([name, value]): [string, Json][] =>
    value === undefined || value === null ? [] : [[name, value]],
  );
}

export function formatValue(value: Json | undefined, name = ''): string {
  if (value === undefined || value === null) return '–';
  const { percent, unit, words } = KNOWN.get(name) ?? {};
  if (typeof value === 'number')
    return percent ? `${formatNumber(100 * value, 3)}%` : withUnit(formatNumber(value), unit);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string')
    return words?.find(([pattern]) => pattern.test(value))?.[1] ?? value;
  if (isList(value)) {
    const listed = value.slice(0, MAX_LISTED).map((item) => formatValue(item));
    const rest = value.length > MAX_LISTED ? [`and ${value.length - MAX_LISTED} more`] : [];
    return [...listed, ...rest].join(value.some(isGroup) ? '; ' : ', ') || 'none';
  }
  if (typeof value.value === 'number' && typeof value.unit === 'string')
    return withUnit(formatNumber(value.value), value.unit);
  return formatGroup(value);
}

/** A field and its standard error, such as `separation` and `separationError`, read as one. */
function formatGroup(group: JsonObject): string {
  const isError = (field: string): boolean =>
    field.endsWith('Error') && field.replace(/Error$/, '') in group;
  const told = presentFields(group).filter(
    ([field]) => !isError(field) && !KNOWN.get(field)?.silent,
  );
  const fields = told.map(([field, value]) => {
    const label = labelOf(field).replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
    const error = group[`${field}Error`];
    const isMeasured = typeof value === 'number' && typeof error === 'number';
    return isMeasured
      ? `${label} ${withUnit(formatMeasurement({ value, error }), unitOf(field))}`
      : `${label} ${formatValue(value, field)}`;
  });
  return fields.join(', ');
}

/** A setting keeps every digit, because it is an instruction and not a measurement. */
export function formatSetting(value: Value | undefined, declared: Parameter | undefined): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value !== 'number') return formatValue(value);
  if (declared?.kind === 'number' && declared.percent) return `${scaledExactly(value, 100)}%`;
  return withUnit(`${value}`, declared?.unit);
}
