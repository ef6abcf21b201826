import { SCENES } from '../../../native-sim/scenes';
import type { CaptureOutcome, CaptureSetup } from '../../api/capture';
import type { Grant } from '../../api/bridge';
import type { Handlers } from '../../api/route';
import type { CaptureChoices, captureRoutes, SceneChoice } from '../../api/routes/capture';
import type { Program } from '../../core/device/driver';
import type { Source } from '../../core/framework/recipe';
import { checkPlan } from '../../core/scan/plan';
import {
  resumeCapture,
  runCapture,
  type Captured,
  type CaptureSteps,
} from '../capture/acquisition/capture';
import { DeviceDesk, type DeviceTurn } from '../capture/acquisition/device-desk';
import { checkProgram, closingTime, DRIVERS, findDriver } from '../capture/device/drivers';
import { checkRequest, RECORDING_PARAMETERS, type CaptureRequest } from '../capture/device/request';
import type { LabParts } from './lab';
import type { Session } from '../session/session';
import { sourceOf } from './workbench/drafts';

function setup(program?: Grant): CaptureSetup {
  return {
    drivers: DRIVERS.map(
      ({ name, label, groups, needsScene, needsProgram, calibrationDependsOn }) => ({
        name,
        label,
        groups,
        needsScene,
        calibrationDependsOn,
        needsProgram,
      }),
    ),
    program,
    recording: RECORDING_PARAMETERS,
    scenes: SCENES.filter(({ kind }) => kind !== 'series').map(({ name, label }) => ({
      name,
      label,
    })),
  };
}

function sceneSource(session: Session, choice: SceneChoice): Source {
  if ('builtIn' in choice) return { paths: [`scene:${choice.builtIn}`] };
  return sourceOf(session, choice.item);
}

function requestOf(session: Session, choices: CaptureChoices): CaptureRequest {
  const { driver, settings, subject, scene, plan } = choices;
  return {
    driver,
    settings,
    subject,
    scene: scene && sceneSource(session, scene),
    plan: plan === undefined ? undefined : checkPlan(plan),
  };
}

function stepsOf({ jobs }: LabParts, turn: DeviceTurn, program?: Program): CaptureSteps {
  const { channel, nameItem } = turn;
  const watcher = { ...turn.watcher, closingTime: closingTime(program) };
  return {
    prepare: (preparation) => jobs.run('prepareCapture', preparation, turn.watcher),
    record(item, folder) {
      nameItem(item);
      return jobs.run('recordCapture', { folder, channel, program }, watcher);
    },
  };
}

export function captureService(lab: LabParts): Handlers<typeof captureRoutes> {
  const { jobs } = lab;
  const desk = new DeviceDesk((activity) => lab.emit({ type: 'device', activity }));
  lab.session.beforeLeaving(() => desk.stop());

  const offered = lab.options.program && lab.grants.issueProgram(lab.options.program);
  const programOf = (token?: string): Program | undefined =>
    token === undefined ? undefined : lab.grants.programOf(token);

  async function record(
    program: Program | undefined,
    work: (session: Session, steps: CaptureSteps) => Promise<Captured>,
  ): Promise<CaptureOutcome & { item: string }> {
    const session = await lab.session.get();
    const captured = await lab.session.during({ name: 'A recording' }, () =>
      desk.use('recording', (turn) => work(session, stepsOf(lab, turn, program))),
    );
    const { item, stopReason, framesPerSecond, seconds } = captured;
    return { item: item.id, stopReason, framesPerSecond, seconds };
  }

  return {
    'capture.setup': () => setup(offered),
    'capture.check': ({ driver, settings }) => void checkRequest({ driver, settings }),
    async 'capture.live'(choices) {
      const session = await lab.session.get();
      const live = { request: requestOf(session, choices), sessionFolder: session.folder };
      const program = programOf(choices.program);
      checkProgram(checkRequest(live.request).driver, program);
      return desk.use('live', ({ watcher, channel }) =>
        jobs.run(
          'watchLive',
          { ...live, channel, program },
          { ...watcher, closingTime: closingTime(program) },
        ),
      );
    },
    'capture.start'(choices) {
      const program = programOf(choices.program);
      checkProgram(findDriver(choices.driver), program);
      return record(program, (session, steps) =>
        runCapture(session, requestOf(session, choices), steps),
      );
    },
    'capture.resume': ({ item, program }) =>
      record(programOf(program), (session, steps) => resumeCapture(session, item, steps)),
    'capture.stop': () => desk.stop().then(() => undefined),
    'capture.activity': () => desk.activity,
    'capture.picture': () => desk.fetchPicture(),
    async 'capture.inspect'({ item, frame }) {
      const folder = (await lab.session.get()).folderOf(item);
      return jobs.run('inspectCapture', { folder, frame });
    },
  };
}
