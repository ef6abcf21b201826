/** Less than this says more about a job's start than about the job. */
const MIN_SECONDS = 2;
const MIN_FRACTION = 0.05;
/** The pace is steady where that of the last third of the time is within this factor of the third before. */
const STEADY_RATIO = 1.5;

/** Estimates the time that a job still needs, but not until its pace has been steady. */
export class TimeLeft {
  private readonly marks = [{ seconds: 0, fraction: 0 }];
  private isTrusted = false;

  /** @param seconds Since the job began. */
  after(seconds: number, fraction: number): number | undefined {
    // A job that starts over is judged afresh.
    if (fraction < this.marks[this.marks.length - 1].fraction) {
      this.marks.length = 0;
      this.isTrusted = false;
    }
    this.marks.push({ seconds, fraction });
    const [earlier, lately] = [this.paceOver(1 / 3, 2 / 3), this.paceOver(2 / 3, 1)];
    const isSteady = Math.max(earlier, lately) < STEADY_RATIO * Math.min(earlier, lately);
    const [first] = this.marks;
    this.isTrusted ||=
      isSteady &&
      seconds - first.seconds >= MIN_SECONDS &&
      fraction - first.fraction >= MIN_FRACTION;
    const pace = this.paceOver(1 / 3, 1);
    return this.isTrusted && pace > 0 ? (1 - fraction) / pace : undefined;
  }

  /** The progress in a second, between two shares of the time so far. NaN without two reports. */
  private paceOver(from: number, to: number): number {
    const [first, last] = [this.marks[0], this.marks[this.marks.length - 1]];
    const [start, end] = [from, to].map((share) => {
      const time = first.seconds + share * (last.seconds - first.seconds);
      return this.marks.find(({ seconds }) => seconds >= time) ?? last;
    });
    return (end.fraction - start.fraction) / (end.seconds - start.seconds);
  }
}
