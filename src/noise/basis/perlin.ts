import { type Batch, entersCell } from '../batch.ts';
import { nextCell } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { GRADIENTS, gradientAt } from './gradients.ts';
import { fade } from './hash.ts';

/** For each spot, where the gradients of one square of its cell's corners are. It grows to the largest batch. */
let squares = new Int32Array(0);

/** Hashes the square in x and y that is `up` cells along z and `later` cells along w. */
function hashSquares(
  { cell, lattice, latticeMask, count }: Batch,
  dimensions: number,
  up: number,
  later: number,
): void {
  const corners = squares;
  for (let at = 0; at < 4 * count; at += 4) {
    if (!entersCell(cell, at, latticeMask)) {
      for (let c = at; c < at + 4; c++) corners[c] = corners[c - 4];
      continue;
    }
    const own = at & latticeMask;
    const key = lattice[own + 3];
    const x0 = cell[at];
    const x1 = nextCell(x0, lattice[own]);
    const z = up > 0 ? nextCell(cell[at + 2], lattice[own + 2]) : cell[at + 2];
    const w = (cell[at + 3] + later) | 0;
    let y = cell[at + 1];
    for (let c = at; c < at + 4; c += 2) {
      corners[c] = gradientAt(dimensions, key, x0, y, z, w);
      corners[c + 1] = gradientAt(dimensions, key, x1, y, z, w);
      y = nextCell(y, lattice[own + 1]);
    }
  }
}

/** Adds the share of the squares that were hashed last. The first of a cell's squares starts the sum. */
function blendSquares({ fraction, noise, count }: Batch, dimensions: number, up: number, later: number): void {
  const g = GRADIENTS[dimensions - 1];
  const corners = squares;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    const x = fraction[at];
    const y = fraction[at + 1];
    const a = corners[at];
    const b = corners[at + 1];
    const c = corners[at + 2];
    const d = corners[at + 3];
    let dotA = g[a] * x + g[a + 1] * y;
    let dotB = g[b] * (x - 1) + g[b + 1] * y;
    let dotC = g[c] * x + g[c + 1] * (y - 1);
    let dotD = g[d] * (x - 1) + g[d + 1] * (y - 1);
    let share = 1;
    for (let axis = 2; axis < dimensions; axis++) {
      const offset = fraction[at + axis] - (axis === 2 ? up : later);
      dotA += g[a + axis] * offset;
      dotB += g[b + axis] * offset;
      dotC += g[c + axis] * offset;
      dotD += g[d + axis] * offset;
      share *= 1 - fade(Math.abs(offset));
    }
    const blend = fade(x);
    const lower = dotA + blend * (dotB - dotA);
    const upper = dotC + blend * (dotD - dotC);
    noise[n] = (up + later > 0 ? noise[n] : 0) + share * (lower + fade(y) * (upper - lower));
  }
}

/** Perlin noise as OSL and Cycles define it, one square of each cell's corners at a time. */
export function perlin(batch: Batch, { dimensions }: Basis): void {
  if (squares.length < 4 * batch.count) squares = new Int32Array(4 * batch.count);
  for (let layer = 0; layer === 0 || layer < 2 * (dimensions - 2); layer++) {
    hashSquares(batch, dimensions, layer & 1, layer >> 1);
    blendSquares(batch, dimensions, layer & 1, layer >> 1);
  }
}
