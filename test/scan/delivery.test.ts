import { expect, test } from 'vitest';
import { localContext } from '../../main/core/framework/context';
import { scanTable } from '../../main/core/display/scan-table';
import { distance } from '../../main/core/numeric/statistics';
import { createPlan } from '../../main/core/scan/plan';
import { missingCalibrations } from '../../main/lab/capture/acquisition/calibrations';
import { compareScans } from '../../main/lab/runs/compare-scans';
import { runRequest } from '../../main/lab/runs/run';
import { forecastPlan } from '../../main/lab/scan/forecast-plan';
import { addResult } from '../../main/lab/session/results';
import { openSource } from '../../main/lab/sources';
import { capture, readFrames, sessionOpener } from '../capture/support';
import { scratchFolder } from '../support/cli';

const openSession = sessionOpener(scratchFolder());
const SMALL = { size: '16x16', calibrationFrames: 2 };
const scene = { paths: ['scene:tangram'] };

test('a dark that was passed over is offered before a run, and named in all that follows', async () => {
  const session = await openSession();
  await capture(session, { settings: SMALL, subject: 'dark' });
  const request = { settings: { ...SMALL, exposure: 5 }, scene, plan: createPlan(2) };
  const passedOver = expect.stringMatching(/dark 0001-capture is not applied.* another exposure/);
  const offers = await missingCalibrations({ sessionFolder: session.folder, request });
  expect(offers).toEqual([{ kind: 'dark', reason: passedOver }, { kind: 'flat' }]);

  const { folder } = await capture(session, request);
  const run = await runRequest(
    { operation: 'superres', inputs: { data: { paths: [folder] } } },
    localContext(),
  );
  expect(run.record.warnings).toEqual([passedOver]);
  const { id } = await addResult(session, run, { name: 'Fine' });
  const later = localContext();
  await openSource({ paths: [session.folderOf(id)] }, 'auto', later);
  expect(later.warnings).toEqual([passedOver]);
});

test('scans are scored against their scene, and compared beside their forecasts', async () => {
  const session = await openSession();
  const plans = [createPlan(3, 'reduced'), createPlan(3, 'serpentine', false, true)];
  for (const plan of plans) await capture(session, { settings: SMALL, scene, plan });
  const { scans } = await compareScans([session.folder], localContext());
  scans.forEach(({ summary }, index) => {
    const { resolvingGain, duration } = forecastPlan(plans[index], { settings: SMALL }, {});
    expect(summary.forecastGain).toBeCloseTo(resolvingGain, 3);
    expect(summary).toMatchObject({
      plan: plans[index].name,
      scanDuration: duration,
      scoredAgainst: 'scene',
    });
    expect(summary.metrics.psnr).toBeGreaterThan(summary.metricsFrame.psnr + 2);
  });
  const { columns, rows } = scanTable(scans);
  for (const title of ['Measured (×)', 'PSNR (dB)', 'SSIM']) {
    expect(rows[1][columns.indexOf(title)]).toBeGreaterThan(rows[0][columns.indexOf(title)]);
  }
});

test('a session’s partial frames are rid of the device’s noise', async () => {
  const session = await openSession();
  const frameWith = async (given) => {
    const { folder } = await capture(session, {
      settings: { size: '32x32', illumination: 5, darkCurrent: 0, ...given },
      scene,
    });
    return (await readFrames(folder)).frames[0];
  };
  const clean = await frameWith({ shotNoise: false, readNoise: 0 });
  const [whole, half] = [await frameWith({}), await frameWith({ share: 0.5 })];
  // Half of the coefficients hold 0.71 of the noise, and lack some of the picture too.
  expect(distance(half, clean)).toBeLessThan(0.7 * distance(whole, clean));
});
