import { appliedKinds, countFaults, type CaptureInspection } from '../../../api/capture';
import { formatCount, formatSetting } from '../../../core/display';
import type { TableFigure } from '../../../core/framework/figure';
import type { Parameters, Values } from '../../../core/framework/parameter';
import { decodeFrame } from '../storage/decoding';
import { DRIVERS } from '../device/drivers';
import { frameViewOf } from './frame-view';
import { RECORDING_PARAMETERS } from '../device/request';
import { describeScene } from './scene';
import { StoredCapture } from '../storage/stored-capture';
import { describeMissing, describeReadout, standingWarnings } from '../storage/wording';

type Fact = CaptureInspection['facts'][number];

const INTERRUPTIONS = {
  stall: 'stall',
  disconnect: 'disconnection',
  'device-error': 'device error',
  'write-failed': 'failed write',
};

function describeFaults(capture: StoredCapture): string {
  const { faults } = capture.describe();
  const { dropped, corrupt } = countFaults(faults);
  const interruptions = Object.entries(INTERRUPTIONS).map(
    ([kind, noun]) => [faults.filter((fault) => fault.kind === kind).length, noun] as const,
  );
  const counted = [
    [dropped, 'dropped frame'],
    [corrupt, 'corrupt frame'],
    ...interruptions,
  ] as const;
  const present = counted.filter(([count]) => count > 0);
  return present.map(([count, noun]) => formatCount(count, noun)).join(', ') || 'none';
}

function factsOf(capture: StoredCapture): Fact[] {
  const description = capture.describe();
  const { subject, scene, plan, stored, seriesLength, calibrations, saturatedFrames } = description;
  const calibration = appliedKinds(calibrations).map(
    (kind) => `${kind} (${calibrations[kind]?.item})`,
  );
  const averaged = seriesLength < stored ? `, from ${stored} exposures` : '';
  const facts: (Fact | undefined)[] = [
    subject === 'scene'
      ? ['Scene', scene ? describeScene(scene) : 'in front of the sensor']
      : ['Subject', subject],
    description.deviceName ? ['Device', description.deviceName] : undefined,
    ['Readout', describeReadout(capture.manifest.profile.format)],
    plan && ['Scan', `${formatCount(plan.positions.length, 'position')}, factor ${plan.factor}`],
    ['Frames', `${seriesLength}${averaged}`],
    description.missingStations.length > 0 ? ['Missing', describeMissing(description)] : undefined,
    saturatedFrames > 0 ? ['Saturated', formatCount(saturatedFrames, 'frame')] : undefined,
    subject === 'scene' ? ['Calibration', calibration.join(', ') || 'none'] : undefined,
    ['Faults', describeFaults(capture)],
  ];
  return facts.filter((fact) => fact !== undefined);
}

function rowsOf(group: string, parameters: Parameters, values: Values): TableFigure['rows'] {
  return Object.entries(parameters)
    .filter(([name]) => name in values)
    .map(([name, parameter]) => {
      const [value, { label, unit = '' }] = [values[name], parameter];
      return [
        group,
        label,
        typeof value === 'number' ? value : String(value),
        unit,
        formatSetting(value, parameter),
      ];
    });
}

/** The settings that had an effect. Those of a driver that this program lacks keep their names. */
function settingsTable({ manifest }: StoredCapture): TableFigure {
  const { device, recording } = manifest;
  const groups = DRIVERS.find(({ name }) => name === manifest.driver)?.groups;
  const ofDevice = groups
    ?.filter(({ appliesWhen }) => !appliesWhen || device[appliesWhen.name] === appliesWhen.value)
    .flatMap(({ title, parameters }) => rowsOf(title, parameters, device));
  const unlabelled = Object.entries(device).map(([name, value]) => [
    'Device',
    name,
    `${value}`,
    '',
    `${value}`,
  ]);
  return {
    kind: 'table',
    id: 'device-settings',
    title: 'Device settings',
    columns: ['Group', 'Setting', 'Value', 'Unit', 'In words'],
    rows: [...(ofDevice ?? unlabelled), ...rowsOf('Recording', RECORDING_PARAMETERS, recording)],
  };
}

function overviewOf(capture: StoredCapture): Omit<CaptureInspection, 'view'> {
  return {
    description: capture.describe(),
    facts: factsOf(capture),
    warnings: standingWarnings(capture),
  };
}

/** What a report says about the capture in a folder. It decodes nothing. */
export async function describeCapture(
  folder: string,
): Promise<Omit<CaptureInspection, 'view'> & { readonly settings: TableFigure }> {
  const capture = await StoredCapture.open(folder, 'recent');
  return { ...overviewOf(capture), settings: settingsTable(capture) };
}

/** @param frame From 0. Past the end of the series, it is the last. */
export async function inspectCapture(folder: string, frame: number): Promise<CaptureInspection> {
  const capture = await StoredCapture.open(folder, 'headers');
  const groups = capture.groups();
  const group = groups.at(Math.min(frame, groups.length - 1));
  const { profile } = capture.manifest;
  const decoding = { profile, calibration: await capture.calibration(), decode: decodeFrame };
  const view = group && frameViewOf(capture.meanOf(group), group[group.length - 1], decoding);
  return { ...overviewOf(capture), view };
}
