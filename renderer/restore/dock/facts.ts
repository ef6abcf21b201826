import type { DataView } from '../../../main/api/data-view';
import { describePixelSize, formatNumber, isZStack, stackFacts } from '../../../main/api/display';
import { describeShape } from '../../library/describe';

export type Fact = readonly [label: string, value: string];

/** `uint16` reads "16-bit whole numbers". */
function inWords(sampleType: string): string {
  const bits = sampleType.replace(/\D/g, '');
  if (sampleType.startsWith('float')) return `${bits}-bit floating point`;
  return `${bits}-bit ${sampleType.startsWith('u') ? '' : 'signed '}whole numbers`;
}

/** What is known about data that no run has made. */
export function factsOfData({ shape, metadata, picture, spectrum }: DataView): Fact[] {
  const { pixelSize, valueUnit = '', saturation, notes = {} } = metadata;
  const span = (from: number, to: number, unit = ''): string =>
    `${formatNumber(from, 6)} to ${formatNumber(to, 6)} ${unit}`;
  const facts: Record<string, string | undefined> = {
    Size: describeShape(shape, isZStack({ ...shape, metadata })),
    'Stored as': picture && inWords(shape.sampleType),
    Values: picture && span(picture.range.low, picture.range.high, valueUnit),
    Axis: spectrum && span(spectrum.x[0], spectrum.x[spectrum.x.length - 1], spectrum.xAxis.unit),
    'Pixel size': pixelSize && describePixelSize(pixelSize),
    ...Object.fromEntries(stackFacts(shape.frameCount, metadata)),
    Saturation: saturation?.toString(),
    ...notes,
  };
  return Object.entries(facts).flatMap(([label, value]): Fact[] => (value ? [[label, value]] : []));
}
