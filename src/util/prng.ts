import { absorb, scramble } from './hash.ts';

/**
 * A stream of random numbers (Chris Doty-Humphrey's sfc32). One changed bit changes a whole tree, so the walkers use
 * only this and the arithmetic that Node and every browser round alike: no sines, logarithms or powers.
 */
export class Prng {
  // In a class's own properties, integers past 31 bits would be boxed on every draw.
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.from([1, 2, 3, 4], (word) => absorb(scramble(seed), word));
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    state[3] += 1;
    return result;
  }

  /** Uniform in [0, 1). */
  unit(): number {
    return (this.bits() >>> 0) / 4294967296;
  }
}
