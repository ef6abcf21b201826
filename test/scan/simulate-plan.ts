import { resampleScene } from '../../native-sim/device/projector';
import { SimulatedSensor } from '../../native-sim/device/sensor';
import { simulatorSettings } from '../../native-sim/device/settings';
import { simulator } from '../../native-sim/device';
import { ReadingMean } from '../../main/core/device/frame-format';
import { distance } from '../../main/core/numeric/statistics';
import { enlarge } from '../../main/core/signal/interpolation';
import { decodeFrame, noiseOf } from '../../main/lab/capture/storage/decoding';
import { resolve } from '../superres/support';

/** Captures and reconstructs a candidate, and scores it against the scene on the scene's own grid. */
export async function simulatedPsnr(
  { plan, settings: { average, frames, ...chosen } },
  device,
  scene,
) {
  const settings = simulatorSettings({ ...device, ...chosen });
  const profile = simulator.profile(settings);
  const sensor = new SimulatedSensor(settings, scene);
  let sequence = 0;
  const planes = plan.positions.map((position) => {
    const mean = new ReadingMean(profile.format);
    for (let exposure = 0; exposure < average * frames; exposure++) {
      mean.add(sensor.read({ subject: 'scene', position, sequence: sequence++ }).readings.slice());
    }
    const coefficients = mean.coefficients();
    const frame = decodeFrame(
      profile.format,
      coefficients,
      noiseOf(profile, coefficients, mean.count),
    );
    return { ...frame, data: frame.data.map((value) => value / profile.peak) };
  });
  sensor.release();
  const { lensBlur, fillFactor } = settings;
  const { factor, positions: shifts } = plan;
  const { plane } = await resolve(planes, { shifts, factor, lensBlur, fillFactor });
  const times = Math.ceil(scene.width / plane.width);
  const { data } = resampleScene(enlarge(plane, { across: times, down: times }), scene);
  return -10 * Math.log10(distance(data, scene.data) ** 2 / data.length);
}
