import type { Dataset } from '../../core/data/dataset';
import { autoLevels, briefSharpening, fitWithin, formatCount } from '../../core/display';
import type { Context } from '../../core/framework/context';
import { drawPictures } from '../drawing/pictures';
import type { Block, Section } from '../model';
import type { CaptureEntry, Entry, PlanEntry } from '../subject';
import { figureRows, plotSketch, type Sketch } from './figures';
import {
  acquisitionFacts,
  describeData,
  describePaths,
  planSketch,
  scanSketches,
  sourceFacts,
} from './inputs';
import { methodOf } from './recipe';
import { factBlocks, notesBlocks, resultSection } from './result-section';
import { scanBlocks } from './scans';
import { sortedFindings, warningBlocks } from './verdict';

const FRAME = { mostSide: 512, height: 180 };
const MAX_OVERVIEW_FACTS = 2;

function describeEntry(entry: Entry): [kind: string, details: string] {
  switch (entry.kind) {
    case 'source':
      return ['Source', [describePaths(entry.paths), entry.notes].filter(Boolean).join('\n')];
    case 'capture':
      return ['Capture', entry.frames ? describeData(entry.frames) : 'No frames'];
    case 'plan':
      return [
        'Scan plan',
        `${formatCount(entry.plan.positions.length, 'position')}, factor ${entry.plan.factor}`,
      ];
    case 'result': {
      const { warnings, recipe, summary } = entry.record;
      const facts = [
        // A noisy result can be the sharper one, so scores against a truth say more.
        ...(summary.metrics ? [] : briefSharpening(summary)),
        ...sortedFindings(entry).highlights.map(({ label, value }) => `${label} ${value}`),
      ];
      const details = [methodOf(entry).label, ...facts.slice(0, MAX_OVERVIEW_FACTS)];
      if (warnings.length > 0) details.push(formatCount(warnings.length, 'warning'));
      return [entry.operation?.label ?? recipe.operation, details.join(' · ')];
    }
  }
}

function overviewSection(entries: readonly Entry[], sectioned: readonly Entry[]): Section {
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
  return {
    heading: 'Overview',
    blocks: [block, ...scanBlocks(entries.filter((entry) => entry.kind === 'result'))],
  };
}

async function frameSketches(frames: Dataset | undefined): Promise<Sketch[]> {
  if (!frames || frames.kind === 'table') return [];
  const words = {
    title: frames.kind === 'series' ? 'First frame' : 'Frame',
    caption: 'As decoded.',
  };
  if (frames.kind === 'spectrum')
    return [plotSketch({ ...frames, lines: [{ ...frames, label: '' }] }, words)];
  const size = frames.kind === 'series' ? await frames.frame(0) : frames.raster;
  const raster = fitWithin(size, FRAME.mostSide);
  const { pixelSize, valueUnit } = frames.metadata;
  const shading = { levels: autoLevels(raster.channels), valueUnit };
  const draw: Sketch['draw'] = (width) =>
    drawPictures([{ raster, size, pixelSize }], shading, { width, height: FRAME.height });
  return [{ ...words, draw }];
}

async function captureSection(entry: CaptureEntry): Promise<Section> {
  const { name, notes, source, acquisition, frames, warnings } = entry;
  const blocks = [
    ...notesBlocks(notes),
    ...warningBlocks(warnings),
    ...figureRows([...(await frameSketches(frames)), ...scanSketches(frames)]),
    ...factBlocks('Device and data', [
      ...acquisitionFacts(acquisition),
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

/** An overview, and then everything in the order in which it was made. The short form goes on to results alone. */
export async function sessionSections(
  entries: readonly Entry[],
  context: Pick<Context, 'progress'>,
  short = false,
): Promise<Section[]> {
  const sectioned = entries.filter(({ kind }) => (short ? kind === 'result' : kind !== 'source'));
  const sections = [overviewSection(entries, sectioned)];
  const described = new Set<string>();
  for (const [i, entry] of sectioned.entries()) {
    context.progress(i / sectioned.length, 'Composing the report');
    if (entry.kind === 'result')
      sections.push(await resultSection(entry, await entry.open(), { described, short }));
    if (entry.kind === 'plan') sections.push(planSection(entry));
    if (entry.kind === 'capture') {
      sections.push(await captureSection(entry));
      described.add(entry.source.sha256);
    }
  }
  return sections;
}
