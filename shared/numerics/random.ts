/** The finalizer of MurmurHash3: a bijection of 32-bit words in which every bit moves every other. */
function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

// Marsaglia and Tsang's (2000) ziggurat: 256 strips of equal area under exp(-x^2/2), the lowest with the tail.
const STRIPS = 256;
const TAIL_START = 3.654152885361009;
const STRIP_AREA = 0.004928673233974655;
const bell = (x: number): number => Math.exp(-0.5 * x * x);
const edges = new Float64Array(STRIPS + 1);
edges[0] = STRIP_AREA / bell(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < STRIPS; i++) edges[i] = Math.sqrt(-2 * Math.log(STRIP_AREA / edges[i - 1] + bell(edges[i - 1])));

/**
 * A stream of random numbers (xoshiro128**), named by a seed and any further whole numbers, such as a purpose and a
 * task's number. Streams with different names are unrelated, so work can be split in any way.
 */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);

  constructor(seed: number, ...name: readonly number[]) {
    const { state } = this;
    for (const word of [seed, ...name].flatMap((part) => [part | 0, Math.floor(part / 2 ** 32)])) {
      for (let i = 0; i < 4; i++) state[i] = scramble(scramble(state[i] ^ word) + state[(i + 3) & 3] + 0x9e3779b9);
    }
  }

  private word(): number {
    const { state } = this;
    const product = Math.imul(state[1], 5);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  /** Strictly between 0 and 1, on a grid of 2^52 points. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) * 2 ** -52;
  }

  /** A whole number from 0 up to but not including `end`. */
  integer(end: number): number {
    return Math.floor(this.uniform() * end);
  }

  normal(): number {
    for (;;) {
      const bits = this.word();
      const strip = bits & (STRIPS - 1);
      const x = (this.word() + ((bits >>> 12) + 0.5) * 2 ** -20) * 2 ** -31 * edges[strip];
      if (Math.abs(x) < edges[strip + 1]) return x;
      if (strip === 0) return Math.sign(x) * this.normalTail();
      const floor = bell(edges[strip]);
      if (floor + this.uniform() * (bell(edges[strip + 1]) - floor) < bell(x)) return x;
    }
  }

  private normalTail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }

  /** Fills `target` with standard normals, and returns it. */
  fillNormal<T extends Float64Array>(target: T): T {
    for (let i = 0; i < target.length; i++) target[i] = this.normal();
    return target;
  }

  /** Student's t, by Bailey's (1994) polar form. Its variance is degrees / (degrees - 2). */
  student(degrees: number): number {
    return Math.cos(2 * Math.PI * this.uniform()) * Math.sqrt(degrees * (this.uniform() ** (-2 / degrees) - 1));
  }
}
