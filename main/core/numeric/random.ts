/** Below this mean, Poisson counts are drawn by multiplying uniform numbers. */
const DIRECT_POISSON_LIMIT = 10;

/** Stirling's series for ln(k!), shifted so that it is accurate for small k too. */
function logFactorial(count: number): number {
  if (count < 8) return logFactorial(count + 1) - Math.log(count + 1);
  const correction = 1 / (12 * count) - 1 / (360 * count ** 3);
  return (count + 0.5) * Math.log(count) - count + 0.5 * Math.log(2 * Math.PI) + correction;
}

/** A seeded generator (the 128-bit "small fast counter"): the same numbers on every platform. */
export class Random {
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;

  /** Generators with one seed and different streams are independent. */
  constructor(seed: number, stream = 0) {
    this.state.set([stream, seed, Math.floor(seed / 2 ** 32) ^ 0x9e3779b9, 1]);
    for (let round = 0; round < 16; round++) this.uniform();
  }

  /** In [0, 1). */
  uniform(): number {
    const { state } = this;
    const output = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    return (output >>> 0) / 2 ** 32;
  }

  between(lower: number, upper: number): number {
    return lower + (upper - lower) * this.uniform();
  }

  /** −1 or 1, with equal chances. */
  sign(): number {
    return this.uniform() < 0.5 ? -1 : 1;
  }

  /** Zero mean and unit deviation, by the polar method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = y * scale;
      return x * scale;
    }
  }

  poisson(mean: number): number {
    if (!(mean > 0)) return 0;
    if (mean >= DIRECT_POISSON_LIMIT) return this.poissonByRejection(mean);
    const limit = Math.exp(-mean);
    let count = 0;
    for (let product = this.uniform(); product > limit; product *= this.uniform()) count++;
    return count;
  }

  /** Hörmann's transformed rejection (1993); the constants are the method's own. */
  private poissonByRejection(mean: number): number {
    const spread = 0.931 + 2.53 * Math.sqrt(mean);
    const tail = -0.059 + 0.02483 * spread;
    const squeeze = 0.9277 - 3.6224 / (spread - 2);
    for (;;) {
      const offset = this.uniform() - 0.5;
      const level = this.uniform();
      const margin = 0.5 - Math.abs(offset);
      const count = Math.floor(((2 * tail) / margin + spread) * offset + mean + 0.43);
      if (margin >= 0.07 && level <= squeeze) return count;
      if (count < 0 || (margin < 0.013 && level > margin)) continue;
      const hat = (1.1239 + 1.1328 / (spread - 3.4)) / (tail / margin ** 2 + spread);
      const logProbability = count * Math.log(mean) - mean - logFactorial(count);
      if (Math.log(level * hat) <= logProbability) return count;
    }
  }
}
