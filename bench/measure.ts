/** Does the work once, and returns a number that depends on its result, so that none of it can be optimised away. */
export type Work = () => number | Promise<number>;

export interface Timing {
  /** Medians, in milliseconds. */
  ours: number;
  theirs: number;
  note?: string;
}

export interface Contest {
  work: string;
  against: string;
  /** How many times as fast Pollen is meant to be. */
  target?: number;
  /** How many processes to run it in, of which each side's best counts. One by default. */
  tries?: number;
  run(): Promise<Timing>;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timeOnce(work: Work): Promise<number> {
  const began = performance.now();
  const result = await work();
  const elapsed = performance.now() - began;
  if (!Number.isFinite(result)) throw new Error(`The work gave ${result}`);
  return elapsed;
}

/** Runs the two in turn, after warming both up for half a second or one run. */
export async function race(ours: Work, theirs: Work, rounds = 5): Promise<Timing> {
  const times: number[][] = [];
  for (const work of [ours, theirs]) for (let spent = 0; spent < 500; ) spent += await timeOnce(work);
  for (let round = 0; round < rounds; round++) times.push([await timeOnce(ours), await timeOnce(theirs)]);
  const [oursMedian, theirsMedian] = [0, 1].map((side) => median(times.map((round) => round[side])));
  return { ours: oursMedian, theirs: theirsMedian };
}

/** A sum over values from all parts of an array. */
export function digest(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at += 997) sum += values[at];
  return sum;
}
