// A device for the tests: an 8 × 8 sensor that sees a ramp. `node ramp-device.mjs LEVEL FRAMES FAULT`
// gives that many good frames, and then has that fault.
import { createInterface } from 'node:readline';

const [level = 1, frames = Infinity] = process.argv.slice(2, 4).map(Number);
const say = (reply) => console.log(typeof reply === 'string' ? reply : JSON.stringify(reply));
const sign = (bits) => (bits === 0 ? 1 : -sign(bits & (bits - 1)));
let [patterns, dx, dy, taken] = [[], 0, 0, 0];

function valuesOf(subject) {
  const ramp = (cell) => (cell % 8) + dx + 2 * (Math.floor(cell / 8) + dy);
  const light = (cell) => ({ dark: 0, flat: 10 })[subject] ?? ramp(cell);
  const cells = Array.from({ length: 64 }, (_, cell) => level * (light(cell) + 3));
  return patterns.map((row) => cells.reduce((sum, value, at) => sum + sign(row & at) * value, 0));
}

const FAULTS = {
  die() {
    console.error('the cable came out');
    process.exit(7);
  },
  hang() {
    say(`process ${process.pid} is waiting`);
    setInterval(() => undefined, 1000);
  },
  chatter(values) {
    say('Vendor SDK 3.1');
    say({ values });
  },
  short: (values) => say({ values: values.slice(1) }),
  nan: (values) => say(`{"values": [1, NaN, ${values.slice(2)}]}`),
  huge: (values) => say(`{"values": [1e999, ${values.slice(1)}]}`),
  garbled: () => say("{'values': []}"),
  twice: (values) => say(`${JSON.stringify({ values })}\n${JSON.stringify({ values })}`),
  error: () => say({ error: 'the lamp is off' }),
  endless: () => process.stdout.write('.'.repeat(2e6)),
};
const fault = process.argv[4];

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  if (request.call === 'open') {
    ({ patterns } = request);
    say(fault === 'bare' ? {} : { name: 'Ramp', subjects: ['dark', 'flat'] });
  } else if (request.call === 'move' && fault !== 'bare') {
    ({ dx, dy } = request);
    say({ dx, dy });
  } else if (request.call !== 'read') say({});
  else if (taken++ < frames) say({ values: valuesOf(request.subject) });
  else FAULTS[fault](valuesOf(request.subject));
}
