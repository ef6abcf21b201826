import type { DataView } from '../../../main/api/data-view';
import {
  formatDuration,
  formatNumber,
  formatValue,
  isList,
  labelOf,
  presentFields,
} from '../../../main/api/display';
import type { Findings } from '../../../main/api/routes/workbench';
import type { Json } from '../../../main/api/types';
import { describeShape } from '../../library/describe';

export type Fact = readonly [label: string, value: string];

const numbersOf = (value: Json | undefined): Record<string, Json> =>
  typeof value === 'object' && value !== null && !isList(value)
    ? Object.fromEntries(presentFields(value))
    : {};

/** A run's numbers, the scores first. Lists of records are left to its tables and plots. */
export function factsOfRun({ summary, figures, seconds }: Findings): Fact[] {
  const { metrics, metricsBefore, ...others } = summary;
  const earlier = numbersOf(metricsBefore);
  const scores = Object.entries(numbersOf(metrics)).map(([name, value]): Fact => {
    const from = name in earlier ? `${formatValue(earlier[name])} → ` : '';
    return [labelOf(name), from + formatValue(value, name)];
  });
  const isDrawn = (name: string, value: Json): boolean =>
    (name !== 'psf' && figures.some(({ id }) => id === name)) ||
    (isList(value) && value.some((entry) => typeof entry === 'object'));
  const rest = presentFields(others)
    .filter(([name, value]) => !isDrawn(name, value))
    .map(([name, value]): Fact => [labelOf(name), formatValue(value, name)]);
  return [...scores, ...rest, ['Took', formatDuration(seconds)]];
}

/** What is known about data that no run has made. */
export function factsOfData({ shape, metadata, picture, spectrum }: DataView): Fact[] {
  const { pixelSize, valueUnit = '', saturation, notes = {} } = metadata;
  const span = (from: number, to: number, unit = ''): string =>
    `${formatNumber(from, 6)} to ${formatNumber(to, 6)} ${unit}`;
  const facts: Record<string, string | undefined> = {
    Size: describeShape(shape),
    Samples: picture && shape.sampleType,
    Values: picture && span(picture.range.low, picture.range.high, valueUnit),
    Axis: spectrum && span(spectrum.x[0], spectrum.x[spectrum.x.length - 1], spectrum.xAxis.unit),
    'Pixel size': pixelSize && `${formatNumber(pixelSize.value)} ${pixelSize.unit}`,
    Saturation: saturation?.toString(),
    ...notes,
  };
  return Object.entries(facts).flatMap(([label, value]): Fact[] => (value ? [[label, value]] : []));
}
