import os from 'node:os';

function formatRow({ name, value, unit = '', atMost, atLeast }) {
  const figure = `${+value.toPrecision(3)} ${unit}`.padEnd(14);
  const line = `  ${name.padEnd(70)} ${figure}`;
  if (atMost === undefined && atLeast === undefined) return line.trimEnd();
  const target = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const holds = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  return `${line} ${target}: ${holds ? 'met' : 'MISSED'}`;
}

/** Runs the parts of a suite, given as a map from names to functions that load them. */
export async function runBenchmarks(benchmarks) {
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);
  for (const [name, load] of Object.entries(benchmarks)) {
    console.log(`\n${name}`);
    const { default: measure } = await load();
    for (const row of await measure()) console.log(formatRow(row));
  }
}
