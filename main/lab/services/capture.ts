import { SCENES } from '../../../native-sim/scenes';
import type { CaptureOutcome, CaptureSetup } from '../../api/capture';
import type { Handlers } from '../../api/route';
import type { CaptureChoices, captureRoutes, SceneChoice } from '../../api/routes/capture';
import type { Source } from '../../core/framework/recipe';
import { checkPlan } from '../../core/scan/plan';
import {
  resumeCapture,
  runCapture,
  type Captured,
  type CaptureSteps,
} from '../capture/acquisition/capture';
import { DeviceDesk, type DeviceTurn } from '../capture/acquisition/device-desk';
import { DRIVERS } from '../capture/device/drivers';
import { checkRequest, RECORDING_PARAMETERS, type CaptureRequest } from '../capture/device/request';
import type { LabParts } from './lab';
import type { Session } from '../session/session';
import { sourceOf } from './workbench/drafts';

function setup(): CaptureSetup {
  return {
    drivers: DRIVERS.map(({ name, label, groups, needsScene, calibrationDependsOn }) => ({
      name,
      label,
      groups,
      needsScene,
      calibrationDependsOn,
    })),
    recording: RECORDING_PARAMETERS,
    scenes: SCENES.map(({ name, label }) => ({ name, label })),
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

export function captureService(lab: LabParts): Handlers<typeof captureRoutes> {
  const { jobs } = lab;
  const desk = new DeviceDesk((activity) => lab.emit({ type: 'device', activity }));
  lab.session.beforeLeaving(() => desk.stop());

  const stepsOf = ({ watcher, channel, nameItem }: DeviceTurn): CaptureSteps => ({
    prepare: (preparation) => jobs.run('prepareCapture', preparation, watcher),
    record(item, folder) {
      nameItem(item);
      return jobs.run('recordCapture', { folder, channel }, watcher);
    },
  });

  async function record(
    work: (session: Session, steps: CaptureSteps) => Promise<Captured>,
  ): Promise<CaptureOutcome & { item: string }> {
    const session = await lab.session.get();
    const captured = await lab.session.during({ name: 'A recording' }, () =>
      desk.use('recording', (turn) => work(session, stepsOf(turn))),
    );
    const { item, stopReason, framesPerSecond, seconds } = captured;
    return { item: item.id, stopReason, framesPerSecond, seconds };
  }

  return {
    'capture.setup': setup,
    'capture.check': ({ driver, settings }) => void checkRequest({ driver, settings }),
    async 'capture.live'(choices) {
      const session = await lab.session.get();
      const live = { request: requestOf(session, choices), sessionFolder: session.folder };
      checkRequest(live.request);
      return desk.use('live', ({ watcher, channel }) =>
        jobs.run('watchLive', { ...live, channel }, watcher),
      );
    },
    'capture.start': (choices) =>
      record((session, steps) => runCapture(session, requestOf(session, choices), steps)),
    'capture.resume': ({ item }) => record((session, steps) => resumeCapture(session, item, steps)),
    'capture.stop': () => desk.stop().then(() => undefined),
    'capture.activity': () => desk.activity,
    'capture.picture': () => desk.fetchPicture(),
    async 'capture.inspect'({ item, frame }) {
      const folder = (await lab.session.get()).folderOf(item);
      return jobs.run('inspectCapture', { folder, frame });
    },
  };
}
