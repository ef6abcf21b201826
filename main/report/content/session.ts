import type { SeriesDataset } from '../../core/data/dataset';
import { autoLevels, fitWithin, formatCount } from '../../core/display';
import type { Context } from '../../core/operation/context';
import { drawPictures, type Picture } from '../drawing/pictures';
import type { Block, Section } from '../model';
import type { CaptureEntry, Entry, PlanEntry } from '../subject';
import { figureRows, type Sketch } from './figures';
import {
  contentFacts,
  describeData,
  describePaths,
  planSketch,
  scanSketches,
  sourceFacts,
} from './inputs';
import { findingsOf } from './quantities';
import { methodOf } from './recipe';
import { factBlocks, notesBlocks, resultSection, warningBlocks } from './result-section';

const FRAME = { mostSide: 512, height: 180 };
const MOST_OVERVIEW_FACTS = 2;

function describeEntry(entry: Entry): [kind: string, details: string] {
  switch (entry.kind) {
    case 'source':
      return ['Source', [describePaths(entry.paths), entry.notes].filter(Boolean).join('\n')];
    case 'capture':
      return ['Capture', describeData(entry.frames)];
    case 'plan':
      return [
        'Scan plan',
        `${formatCount(entry.plan.positions.length, 'position')}, factor ${entry.plan.factor}`,
      ];
    case 'result': {
      const facts = findingsOf(entry.record).highlights.slice(0, MOST_OVERVIEW_FACTS);
      const { warnings, recipe } = entry.record;
      const details = [
        methodOf(entry).label,
        ...facts.map(({ label, value }) => `${label} ${value}`),
      ];
      if (warnings.length > 0) details.push(formatCount(warnings.length, 'warning'));
      return [entry.operation?.label ?? recipe.operation, details.join(' · ')];
    }
  }
}

function overviewSection(entries: readonly Entry[]): Section {
  const sectioned: Entry[] = entries.filter(({ kind }) => kind !== 'source');
  const rows = entries.map((entry) => {
    const index = sectioned.indexOf(entry);
    return [index < 0 ? '' : `${index + 2}`, entry.name, ...describeEntry(entry)];
  });
  const columns = [
    { title: '§' },
    { title: 'Name' },
    { title: 'Kind' },
    { title: 'Details', style: 'aside' },
  ] as const;
  const block: Block =
    rows.length > 0
      ? { kind: 'table', columns, rows }
      : { kind: 'aside', text: 'The session is empty.' };
  return { heading: 'Overview', blocks: [block] };
}

async function firstFrameSketch(series: SeriesDataset): Promise<Sketch> {
  const raster = fitWithin(await series.frame(0), FRAME.mostSide);
  const { pixelSize, valueUnit } = series.metadata;
  const picture: Picture = { raster, size: series, pixelSize };
  const shading = { levels: autoLevels(raster.channels), valueUnit };
  return {
    title: 'First frame',
    caption: `Decoded from its coefficients; one of ${series.frameCount}.`,
    draw: (width) => drawPictures([picture], shading, { width, height: FRAME.height }),
  };
}

async function captureSection({
  name,
  notes,
  source,
  frames,
  warnings,
}: CaptureEntry): Promise<Section> {
  const hasFrames = frames.kind === 'series' && frames.frameCount > 0;
  const blocks = [
    ...notesBlocks(notes),
    ...warningBlocks(warnings),
    ...figureRows([
      ...(hasFrames ? [await firstFrameSketch(frames)] : []),
      ...scanSketches(frames),
    ]),
    ...factBlocks('Device and data', [
      ...contentFacts(frames),
      ...sourceFacts('Stored in', source),
    ]),
  ];
  return { heading: name, blocks };
}

function planSection({ name, notes, plan }: PlanEntry): Section {
  const { factor, pattern, positions } = plan;
  const facts = [
    { label: 'Factor', value: `${factor}` },
    { label: 'Pattern', value: pattern },
    { label: 'Positions', value: `${positions.length}` },
  ];
  const figures = figureRows([planSketch({ shifts: positions, factor })]);
  return {
    heading: name,
    blocks: [...notesBlocks(notes), { kind: 'highlights', facts }, ...figures],
  };
}

/** An overview, and then everything in the order in which it was made. */
export async function sessionSections(
  entries: readonly Entry[],
  context: Pick<Context, 'progress'>,
): Promise<Section[]> {
  const sections = [overviewSection(entries)];
  const described = new Set<string>();
  for (const [i, entry] of entries.entries()) {
    context.progress(i / entries.length, 'Composing the report');
    if (entry.kind === 'result')
      sections.push(await resultSection(entry, await entry.open(), { described }));
    if (entry.kind === 'plan') sections.push(planSection(entry));
    if (entry.kind === 'capture') {
      sections.push(await captureSection(entry));
      described.add(entry.source.sha256);
    }
  }
  return sections;
}
