import type { Dataset, ScanGeometry } from '../../core/data/dataset';
import { describeSize } from '../../core/data/plane';
import { shapeOf } from '../../core/data/shape';
import {
  describePixelSize,
  describeSpectra,
  formatCount,
  formatValue,
  labelOf,
  stackFacts,
} from '../../core/display';
import type { HashedSource } from '../../core/framework/recipe';
import { drawScanPlan } from '../drawing/scan-plan';
import type { Fact } from '../model';
import type { Acquisition } from '../subject';
import type { Sketch } from './figures';

const MAX_PATHS = 4;

export function describeData(dataset: Dataset): string {
  const shape = shapeOf(dataset);
  if (shape.kind === 'spectrum')
    return `${shape.frameCount > 1 ? 'Set' : 'Spectrum'} of ${describeSpectra(shape)}`;
  if (shape.kind === 'table') {
    return `Table of ${formatCount(shape.height, 'row')} and ${formatCount(shape.width, 'column')}`;
  }
  const what = shape.kind === 'image' ? 'Image' : formatCount(shape.frameCount, 'frame');
  const colour = shape.channelCount > 1 ? 'colour' : 'grey';
  return `${what} of ${describeSize(shape)}, ${colour}, ${shape.sampleType}`;
}

export function describePaths(paths: readonly string[]): string {
  if (paths.length <= MAX_PATHS) return paths.join('\n');
  return [paths[0], `… ${paths.length - 2} more …`, paths[paths.length - 1]].join('\n');
}

/** Where data came from, and its hash. */
export function sourceFacts(label: string, { paths, options, sha256 }: HashedSource): Fact[] {
  const reading = formatValue({ ...options });
  return [
    { label, value: describePaths(paths), code: true, leading: true },
    { label: 'SHA-256', value: sha256, code: true },
    ...(reading ? [{ label: 'Read with', value: reading }] : []),
  ];
}

/** What data says of itself. */
export function contentFacts(dataset: Dataset): Fact[] {
  const { pixelSize, notes = {} } = dataset.metadata;
  const { Format: format, ...others } = notes;
  const content = describeData(dataset) + (format ? ` (${format})` : '');
  const facts: Fact[] = [{ label: 'Content', value: content }];
  if (pixelSize) {
    facts.push({
      label: 'Pixel size',
      value: describePixelSize(pixelSize),
    });
  }
  const ofStack = stackFacts(shapeOf(dataset).frameCount, dataset.metadata);
  return [
    ...facts,
    ...ofStack.map(([label, value]) => ({ label, value })),
    ...Object.entries(others).map(([name, value]) => ({ label: labelOf(name), value })),
  ];
}

/** What happened during a capture, and then the device's settings, a line for each group. */
export function acquisitionFacts({ facts, settings }: Acquisition): Fact[] {
  const groups = new Map<string, string[]>();
  for (const [group, setting, , , shown] of settings) {
    // Hard spaces keep each setting on one line.
    const text = `${setting}: ${shown}`.replaceAll(' ', '\u00a0');
    groups.set(`${group}`, [...(groups.get(`${group}`) ?? []), text]);
  }
  return [
    ...facts.map(([label, value]) => ({ label, value })),
    ...[...groups].map(([label, texts]) => ({
      label: `Settings: ${label.toLowerCase()}`,
      value: texts.join(';  '),
    })),
  ];
}

export function planSketch({ shifts, factor }: ScanGeometry): Sketch {
  return {
    title: 'Scan plan',
    caption: `${formatCount(shifts.length, 'position')} in the order visited, on a grid ${factor} times finer than the sensor's.`,
    draw: (width) => drawScanPlan(shifts, factor, width),
  };
}

/** The scan of a captured series, if the stage moved. */
export function scanSketches(dataset: Dataset | undefined): Sketch[] {
  const scan = dataset?.kind === 'series' ? dataset.scan : undefined;
  return scan && scan.factor > 1 ? [planSketch(scan)] : [];
}
