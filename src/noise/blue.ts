// Blue noise by Ulichney's void-and-cluster method (1993). Each point spreads energy around it, on a torus. Points are
// ranked by taking away the one in the tightest cluster, or by adding one in the largest void.

import type { FieldSource } from '../raster/raster.ts';
import type { BlueRecipe } from '../recipe/kinds/blue.ts';
import { absorb } from '../util/hash.ts';
import { finishInSlices, type Job, type JobOptions } from '../util/jobs.ts';
import { LruCache } from '../util/lru-cache.ts';

/** How far a point's energy reaches: at least this many cells, and this many spacings of a sparse pattern. */
const [MIN_REACH, SPACINGS] = [5.2, 1.6];

class Pattern {
  count = 0;
  private readonly size: number;
  private readonly isSet: Uint8Array;
  /** Whole numbers, so that taking a point away undoes adding it, and every browser gives the same ranks. */
  private readonly energy: Float64Array;
  /** Breaks ties, in a way that has no direction. */
  private readonly jitter: Float64Array;
  /** For each row, its empty cell of least energy and its set cell of most; -1 where that is yet to be found. */
  private readonly best: [Int32Array, Int32Array];
  private kernel = new Float64Array(1);
  private reach = 0;

  constructor(size: number, seed: number) {
    this.size = size;
    this.isSet = new Uint8Array(size * size);
    this.jitter = Float64Array.from(this.isSet, (_, cell) => (absorb(absorb(seed, 0xb1e), cell) >>> 16) / 2 ** 16);
    this.energy = this.jitter.slice();
    this.best = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  }

  has(cell: number): boolean {
    return this.isSet[cell] === 1;
  }

  flip(cell: number): void {
    const sign = this.has(cell) ? -1 : 1;
    this.isSet[cell] += sign;
    this.count += sign;
    this.spread(cell, sign);
  }

  largestVoid(): number {
    return this.extreme(0);
  }

  tightestCluster(): number {
    return this.extreme(1);
  }

  /** Fits the kernel to the spacing of the points, or of the gaps where those are fewer. A narrow one cannot tell large voids apart. */
  fitKernel(): void {
    const { size, isSet, count } = this;
    const fewer = 2 * count > isSet.length ? 0 : 1;
    const spacing = size / Math.sqrt(Math.max(fewer ? count : isSet.length - count, 1));
    const reach = Math.max(SPACINGS * spacing, MIN_REACH);
    if (Math.abs(reach - this.reach) < 0.1 * reach) return;
    const half = Math.min(Math.floor(reach), size);
    const side = 2 * half + 1;
    this.reach = reach;
    // Close to a Gaussian whose deviation is a quarter of the reach, without Math.exp, which browsers round differently.
    this.kernel = Float64Array.from({ length: side * side }, (_, at) => {
      const [dx, dy] = [(at % side) - half, Math.floor(at / side) - half];
      let weight = Math.max(1 - (dx * dx + dy * dy) / (reach * reach), 0);
      for (let i = 0; i < 3; i++) weight *= weight;
      return Math.round(2 ** 24 * weight);
    });
    this.energy.set(this.jitter);
    for (const rows of this.best) rows.fill(-1);
    for (let cell = 0; cell < isSet.length; cell++) if (isSet[cell] === fewer) this.spread(cell, fewer ? 1 : -1);
  }

  private spread(cell: number, sign: number): void {
    const { size, energy, kernel, best } = this;
    const side = Math.sqrt(kernel.length);
    const start = (middle: number): number => middle - (side >> 1) + size;
    const [left, top] = [start(cell % size), start(Math.floor(cell / size))];
    for (let j = 0; j < side; j++) {
      const row = (top + j) % size;
      for (let i = 0; i < side; i++) energy[row * size + ((left + i) % size)] += sign * kernel[j * side + i];
      best[0][row] = best[1][row] = -1;
    }
  }

  private extreme(state: 0 | 1): number {
    const { size, energy, isSet } = this;
    const [rows, sign] = [this.best[state], state ? 1 : -1];
    const scoreOf = (cell: number): number => (isSet[cell] === state ? sign * energy[cell] : -Infinity);
    let winner = 0;
    for (let row = 0; row < size; row++) {
      if (rows[row] < 0) {
        let [best, most] = [row * size, -Infinity];
        for (let cell = row * size; cell < (row + 1) * size; cell++) {
          if (isSet[cell] === state && sign * energy[cell] > most) {
            best = cell;
            most = sign * energy[cell];
          }
        }
        rows[row] = best;
      }
      if (scoreOf(rows[row]) > scoreOf(winner)) winner = rows[row];
    }
    return winner;
  }
}

/** A tenth of the cells, at random, then moved from clusters to voids until they are even. */
function evenPattern(size: number, seed: number): Pattern {
  const pattern = new Pattern(size, seed);
  for (let draw = 0; pattern.count < (size * size) / 10; draw++) {
    const cell = (absorb(absorb(seed, 1), draw) >>> 0) % (size * size);
    if (!pattern.has(cell)) pattern.flip(cell);
  }
  pattern.fitKernel();
  for (let moves = 0; moves < size * size; moves++) {
    const from = pattern.tightestCluster();
    pattern.flip(from);
    const to = pattern.largestVoid();
    pattern.flip(to);
    if (to === from) break;
  }
  return pattern;
}

/** Each of the values (k + 0.5) / size² once, bottom row first. */
export function* blueNoise({ size, seed }: Pick<BlueRecipe, 'size' | 'seed'>): Job<Float32Array> {
  const values = new Float32Array(size * size);
  let done = 0;
  for (const isAdding of [false, true]) {
    const pattern = evenPattern(size, seed);
    while (pattern.count !== (isAdding ? values.length : 0)) {
      pattern.fitKernel();
      const cell = isAdding ? pattern.largestVoid() : pattern.tightestCluster();
      values[cell] = (pattern.count + (isAdding ? 0.5 : -0.5)) / values.length;
      pattern.flip(cell);
      if (++done % 256 === 0) yield done / values.length;
    }
  }
  return values;
}

const known = /* @__PURE__ */ new LruCache<{ values?: Float32Array }>(8);

/** Unfiltered cells, which repeat every 1 in x and y. */
export function blueSource(recipe: BlueRecipe, jobOptions?: JobOptions): FieldSource {
  const { size, seed } = recipe;
  const cellAt = (pixels: number, scale: number): number =>
    ((Math.floor((pixels * size) / scale) % size) + size) % size;
  return {
    async read({ left, top, scale }, { x, y, width, height }, data = new Float32Array(width * height)) {
      const entry = known.get(`${size} ${seed}`, () => ({}));
      entry.values ??= await finishInSlices(blueNoise(recipe), jobOptions);
      for (let j = 0; j < height; j++) {
        const row = size * cellAt(top - (y + j), scale);
        for (let i = 0; i < width; i++) data[j * width + i] = entry.values[row + cellAt(left + x + i, scale)];
      }
      return data;
    },
  };
}
