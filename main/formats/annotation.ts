import type { Axis, DataKind, Dataset, Metadata } from '../core/data/dataset';
import { pixelSizeOf } from '../core/data/metadata';
import { SAMPLE_ARRAYS } from '../core/data/raster';
import type { Recipe } from '../core/framework/recipe';
import { parseJson } from './json';
import { stackFactsOf } from './stack-metadata';
import { labelsOf, type SetLabels } from './spectra/as-table';
import { isSpectrumSet } from '../core/data/spectrum-set';

const ANNOTATION_VERSION = 1;

/** The true value of a stored integer is `offset + step × stored`. */
export interface Scale {
  readonly offset: number;
  readonly step: number;
}

/** What Resolvent embeds in its exports, as JSON, in whatever place the format has for text. */
export interface Annotation extends Omit<Metadata, 'notes' | 'header'> {
  readonly resolvent?: typeof ANNOTATION_VERSION;
  readonly kind?: DataKind;
  readonly scale?: Scale;
  readonly xAxis?: Axis;
  readonly yAxis?: Axis;
  /** Of a set of spectra. */
  readonly set?: SetLabels;
  readonly recipe?: Recipe;
}

/** Escapes all but plain printable ASCII, so that the text is safe in a FITS card and in XML. */
function toAscii(json: string): string {
  const escape = (text: string): string => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json.replace(/[^!-~]|[<>&']/g, escape);
}

export function annotate(dataset: Dataset, recipe?: Recipe, scale?: Scale): string {
  const { pixelSize, valueUnit, saturation, sourceType } = dataset.metadata;
  const annotation: Annotation = {
    resolvent: ANNOTATION_VERSION,
    kind: dataset.kind,
    pixelSize,
    ...stackFactsOf(dataset.metadata),
    ...(scale ? { scale } : { valueUnit, saturation, sourceType }),
    ...(dataset.kind === 'spectrum' && { xAxis: dataset.xAxis, yAxis: dataset.yAxis }),
    set: isSpectrumSet(dataset) ? labelsOf(dataset) : undefined,
    recipe,
  };
  return toAscii(JSON.stringify(annotation));
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

function axisOf(axis: Axis | undefined): Axis | undefined {
  const label = textOf(axis?.label);
  return label === undefined ? undefined : { label, unit: textOf(axis?.unit) };
}

function setLabelsOf(set: SetLabels | undefined): SetLabels | undefined {
  const [xAxis, yAxis] = [axisOf(set?.xAxis), axisOf(set?.yAxis)];
  if (!set || !xAxis || !yAxis) return undefined;
  const names = Array.isArray(set.names) ? set.names.map(String) : undefined;
  return { xAxis, yAxis, names, ownAxes: set.ownAxes === true };
}

/** Keeps the fields that are well formed: the data matter more than a damaged remark about them. */
export function parseAnnotation(text: string | undefined): Annotation {
  const found = parseJson(text ?? '') as Annotation | null | undefined;
  if (found?.resolvent !== ANNOTATION_VERSION) return {};
  const { kind, pixelSize, scale, saturation, sourceType, recipe } = found;
  return {
    kind,
    recipe,
    ...stackFactsOf(found),
    pixelSize: pixelSizeOf(pixelSize?.value, textOf(pixelSize?.unit), pixelSize?.height),
    scale: Number.isFinite(scale?.offset) && Number.isFinite(scale?.step) ? scale : undefined,
    saturation: Number.isFinite(saturation) ? saturation : undefined,
    sourceType: Object.hasOwn(SAMPLE_ARRAYS, textOf(sourceType) ?? '') ? sourceType : undefined,
    valueUnit: textOf(found.valueUnit),
    xAxis: axisOf(found.xAxis),
    yAxis: axisOf(found.yAxis),
    set: setLabelsOf(found.set),
  };
}

export function describeScale({ offset, step }: Scale): string {
  const short = (value: number): number => Number(value.toPrecision(7));
  return `value = ${offset === 0 ? '' : `${short(offset)} + `}${short(step)} × stored`;
}

/** Lays what an annotation states over what the format itself gave. */
export function withAnnotation(metadata: Metadata, annotation: Annotation): Metadata {
  const { pixelSize, valueUnit, saturation, sourceType, scale } = annotation;
  // A reader that knows the axes has also taken the channel that was asked for.
  const stack = metadata.axes ? { microscope: annotation.microscope } : stackFactsOf(annotation);
  const stated = Object.entries({ pixelSize, valueUnit, saturation, sourceType, ...stack });
  return {
    ...metadata,
    ...Object.fromEntries(stated.filter(([, value]) => value !== undefined)),
    notes: { ...metadata.notes, ...(scale && { Scale: describeScale(scale) }) },
  };
}
