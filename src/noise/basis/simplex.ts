import { type Batch, entersCell } from '../batch.ts';
import { type Octave, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { hashCell, SPREAD_W, SPREAD_X, SPREAD_Y, SPREAD_Z, spread } from './hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';

/** Each vertex of the current simplex: its place relative to the cell's corner, then its gradient. */
const vertices = new Float64Array(8 * 5);
/** The simplex: the corner of its skewed cube, then for each skewed axis the step at which it is walked. */
const shape = new Int32Array(8);

function gatherVertices(cell: Int32Array, at: number, { key, period }: Octave, dimensions: number): void {
  for (let k = 0; k <= dimensions; k++) {
    // Back from the skewed lattice, in quarters of a cell.
    const a = shape[0] + ((shape[4] - k) >>> 31);
    const b = shape[1] + ((shape[5] - k) >>> 31);
    let x = 4 * a - 2 * b;
    let y = 4 * (b - (cell[at + 1] & 1));
    let z = 0;
    let w = 0;
    if (dimensions > 2) {
      const c = shape[2] + ((shape[6] - k) >>> 31);
      const stagger = dimensions - 3;
      x = 2 * (b + c - a) - 4 * (cell[at] & stagger);
      y = 2 * (a + c - b) - 4 * (cell[at + 1] & stagger);
      z = 2 * (a + b - c) - 4 * (cell[at + 2] & stagger);
      if (dimensions > 3) w = 4 * (shape[3] + ((shape[7] - k) >>> 31)) - a - b - c;
    }
    const hash = hashCell(
      dimensions,
      (key + (x & 3) + 4 * (w & 3)) | 0,
      wrapNear(cell[at] + (x >> 2), period[0]),
      wrapNear(cell[at + 1] + (y >> 2), period[1]),
      wrapNear(cell[at + 2] + (z >> 2), period[2]),
      (cell[at + 3] + (w >> 2)) | 0,
    );
    vertices[8 * k] = x / 4;
    vertices[8 * k + 1] = y / 4;
    vertices[8 * k + 2] = z / 4;
    vertices[8 * k + 3] = w / 4;
    storeGradient(hash, dimensions, 8 * k + 4);
  }
}

/** A random direction. On a line it is the x of a direction in the plane, so that slopes vary. */
function storeGradient(hash: number, dimensions: number, at: number): void {
  const x = spread(hash, SPREAD_X);
  const y = spread(hash, SPREAD_Y);
  const z = dimensions > 2 ? spread(hash, SPREAD_Z) : 0;
  const w = dimensions > 3 ? spread(hash, SPREAD_W) : 0;
  const scale = SIMPLEX_SCALE[dimensions - 1] / Math.sqrt(x * x + y * y + z * z + w * w);
  vertices[at] = x * scale;
  vertices[at + 1] = y * scale;
  vertices[at + 2] = z * scale;
  vertices[at + 3] = w * scale;
}

/** Simplex noise on lattices that line up with the axes, so that it can tile. */
export function simplex({ cell, fraction, noise, count }: Batch, octave: Octave, { dimensions }: Basis): void {
  const reach = SIMPLEX_REACH[dimensions - 1];
  let current = 0;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    const x = fraction[at];
    const y = fraction[at + 1];
    const z = fraction[at + 2];
    const w = fraction[at + 3];

    // Skew. Where rows are staggered, measure from the last even cell.
    let b = y + (cell[at + 1] & 1);
    let a = x + b / 2;
    let c = 0;
    let d = 0;
    if (dimensions > 2) {
      const stagger = dimensions - 3;
      const fromX = x + (cell[at] & stagger);
      const fromY = y + (cell[at + 1] & stagger);
      const fromZ = z + (cell[at + 2] & stagger);
      a = fromY + fromZ;
      b = fromX + fromZ;
      c = fromX + fromY;
      d = stagger * ((fromX + fromY + fromZ) / 2 + w);
    }

    // The simplex is reached by walking the skewed cube's axes in order of falling fraction.
    const cubeA = a | 0;
    const cubeB = b | 0;
    const cubeC = c | 0;
    const cubeD = d | 0;
    const ab = +(a - cubeA < b - cubeB);
    let stepA = ab;
    let stepB = 1 - ab;
    let stepC = 2;
    let stepD = 3;
    if (dimensions > 2) {
      const ac = +(a - cubeA < c - cubeC);
      const bc = +(b - cubeB < c - cubeC);
      const ad = +(a - cubeA < d - cubeD);
      const bd = +(b - cubeB < d - cubeD);
      const cd = +(c - cubeC < d - cubeD);
      stepA += ac + ad;
      stepB += bc + bd;
      stepC += cd - ac - bc;
      stepD -= ad + bd + cd;
    }
    const id = cubeA | (cubeB << 3) | (cubeC << 6) | (cubeD << 9) | (stepA << 12) | (stepB << 14) | (stepC << 16);
    if (entersCell(cell, at) || id !== current) {
      current = id;
      shape[0] = cubeA;
      shape[1] = cubeB;
      shape[2] = cubeC;
      shape[3] = cubeD;
      shape[4] = stepA;
      shape[5] = stepB;
      shape[6] = stepC;
      shape[7] = stepD;
      gatherVertices(cell, at, octave, dimensions);
    }

    let sum = 0;
    for (let v = 0; v <= 8 * dimensions; v += 8) {
      const dx = x - vertices[v];
      const dy = y - vertices[v + 1];
      let near = reach - dx * dx - dy * dy;
      let slope = dx * vertices[v + 4] + dy * vertices[v + 5];
      if (dimensions > 2) {
        const dz = z - vertices[v + 2];
        const dw = w - vertices[v + 3];
        near -= dz * dz + dw * dw;
        slope += dz * vertices[v + 6] + dw * vertices[v + 7];
      }
      // max(near, 0), without a branch to mispredict.
      near = (near + Math.abs(near)) / 2;
      sum += near * near * near * slope;
    }
    noise[n] = sum;
  }
}
