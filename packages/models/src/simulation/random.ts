/** The source of chance for every simulation. */
export interface Random {
  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number;
  /** A whole number from 0 to `count` − 1, each as likely. */
  below(count: number): number;
}

export type Seed = readonly [number, number, number, number];

/** xoshiro128++, by Blackman and Vigna ("Scrambled linear pseudorandom number generators"). */
export class Xoshiro128 implements Random {
  // A typed array keeps the words unboxed.
  private readonly state: Int32Array;

  /** The seed's four 32-bit words should come from a hash, so that streams are unrelated. */
  constructor(seed: Seed) {
    this.state = Int32Array.from(seed);
    if (this.state.every((word) => word === 0)) throw new RangeError('the seed must not be all 0');
  }

  /** The next 32 bits, as a signed integer. */
  next(): number {
    const { state } = this;
    const first = state[0]!;
    const second = state[1]!;
    const third = state[2]! ^ first;
    const fourth = state[3]! ^ second;
    const sum = (first + state[3]!) | 0;
    state[0] = first ^ fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    return (((sum << 7) | (sum >>> 25)) + first) | 0;
  }

  uniform(): number {
    return ((this.next() >>> 5) * 2 ** 26 + (this.next() >>> 6)) * 2 ** -53;
  }

  below(count: number): number {
    if (count > 2 ** 31) return Math.floor(this.uniform() * count);
    const spareBits = Math.clz32(count - 1) - 1;
    for (;;) {
      const candidate = (this.next() >>> 1) >>> spareBits;
      if (candidate < count) return candidate;
    }
  }
}

/** Exponential with mean 1. */
export function exponential(random: Random): number {
  return -Math.log(1 - random.uniform());
}

/** The sum of `count` such exponentials, in one gamma draw by the method of Marsaglia and Tsang (2000). */
export function sumOfExponentials(count: number, random: Random): number {
  const shape = count - 1 / 3;
  for (;;) {
    const normal = Math.sqrt(2 * exponential(random)) * Math.cos(2 * Math.PI * random.uniform());
    const root = 1 + normal / Math.sqrt(9 * shape);
    const cube = root * root * root;
    if (root > 0 && exponential(random) > shape * (cube - 1 - Math.log(cube)) - normal ** 2 / 2)
      return shape * cube;
  }
}
