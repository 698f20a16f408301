/** The source of chance for every simulation. */
export interface Random {
  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number;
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
}

/** Exponential with mean 1. */
export function exponential(random: Random): number {
  return -Math.log(1 - random.uniform());
}
