/** Names what was skipped, since a count is easy to miss. Under CI=true a skip is a failure. */
export default class SkipReporter {
  onInit(vitest) {
    // Tests that a name filter leaves out count as skipped too.
    this.isFiltered = Boolean(vitest.config.testNamePattern);
  }

  onTestRunEnd(modules) {
    // A suite whose hook has failed skips its tests, and is already reported as a failure.
    const sound = modules.filter((module) => module.state() !== 'failed');
    const skipped = sound.flatMap((module) => [...module.children.allTests('skipped')]);
    if (this.isFiltered || skipped.length === 0) return;
    console.log(`Skipped ${skipped.length} tests:`);
    for (const { module, fullName } of skipped) {
      console.log(`  ${module.relativeModuleId} > ${fullName}`);
    }
    if (process.env.CI !== 'true') return;
    console.log('Under CI=true a skipped test is a failure.');
    process.exitCode = 1;
  }
}
