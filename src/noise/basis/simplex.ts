import { type Batch, entersCell } from '../batch.ts';
import { wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { hashCell, SPREAD_W, SPREAD_X, SPREAD_Y, SPREAD_Z, spread } from './hash.ts';
import { positive, SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';
import { simplexPlane } from './simplex-plane.ts';

/** Each spot's simplex, as one byte for each skewed axis: the corner of its cube, and 8 times its turn to be walked. */
let shapes = new Int32Array(0);

/** A simplex is reached by walking its skewed cube's axes in order of falling fraction. */
function findShapes({ cell, fraction, count }: Batch, stagger: number): void {
  const found = shapes;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    // Where rows are staggered, measure from the last even cell.
    const x = fraction[at] + (cell[at] & stagger);
    const y = fraction[at + 1] + (cell[at + 1] & stagger);
    const z = fraction[at + 2] + (cell[at + 2] & stagger);
    const skewedW = stagger * ((x + y + z) * 0.5 + fraction[at + 3]);
    const cubeA = (y + z) | 0;
    const cubeB = (x + z) | 0;
    const cubeC = (x + y) | 0;
    const cubeD = skewedW | 0;
    const a = y + z - cubeA;
    const b = x + z - cubeB;
    const c = x + y - cubeC;
    const d = skewedW - cubeD;
    const turnA = +(a < b) + +(a < c) + +(a < d);
    const turnB = +(a >= b) + +(b < c) + +(b < d);
    const turnC = +(a >= c) + +(b >= c) + +(c < d);
    const turns = turnA | (turnB << 8) | (turnC << 16) | ((6 - turnA - turnB - turnC) << 24);
    found[n] = cubeA | (cubeB << 8) | (cubeC << 16) | (cubeD << 24) | (turns << 3);
  }
}

/** Adds the share of each simplex's vertex number `k`: a random slope that fades out within the simplices around it. */
function addVertices(batch: Batch, dimensions: number, k: number): void {
  const { cell, fraction, lattice, latticeMask, noise, count } = batch;
  const found = shapes;
  const stagger = dimensions - 3;
  const reach = SIMPLEX_REACH[dimensions - 1];
  const scale = SIMPLEX_SCALE[dimensions - 1];
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  let slopeX = 0.5;
  let slopeY = 0.5;
  let slopeZ = 0.5;
  let slopeW = 0.5;
  let length = 0.5;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    const shape = found[n];
    if (latticeMask !== 0 || entersCell(cell, at) || shape !== found[n - 1]) {
      // The axes whose turn comes before k have been walked. Then back from the skewed lattice, in quarters of a cell.
      const corner =
        (shape & 0x07070707) + (((Math.imul(k + 3, 0x01010101) - ((shape >> 3) & 0x03030303)) >> 2) & 0x01010101);
      const a = corner & 255;
      const b = (corner >> 8) & 255;
      const c = (corner >> 16) & 255;
      x = 2 * (b + c - a) - 4 * (cell[at] & stagger);
      y = 2 * (a + c - b) - 4 * (cell[at + 1] & stagger);
      z = 2 * (a + b - c) - 4 * (cell[at + 2] & stagger);
      w = stagger > 0 ? 4 * (corner >> 24) - a - b - c : 0;
      const own = at & latticeMask;
      const hash = hashCell(
        dimensions,
        (lattice[own + 3] + (x & 3) + 4 * (w & 3)) | 0,
        wrapNear(cell[at] + (x >> 2), lattice[own]),
        wrapNear(cell[at + 1] + (y >> 2), lattice[own + 1]),
        wrapNear(cell[at + 2] + (z >> 2), lattice[own + 2]),
        (cell[at + 3] + (w >> 2)) | 0,
      );
      slopeX = spread(hash, SPREAD_X);
      slopeY = spread(hash, SPREAD_Y);
      slopeZ = spread(hash, SPREAD_Z);
      slopeW = stagger > 0 ? spread(hash, SPREAD_W) : 0;
      length = scale / Math.sqrt(slopeX * slopeX + slopeY * slopeY + slopeZ * slopeZ + slopeW * slopeW);
    }
    const dx = fraction[at] - x * 0.25;
    const dy = fraction[at + 1] - y * 0.25;
    const dz = fraction[at + 2] - z * 0.25;
    const dw = fraction[at + 3] - w * 0.25;
    const near = positive(reach - dx * dx - dy * dy - dz * dz - dw * dw);
    const slope = dx * slopeX + dy * slopeY + dz * slopeZ + dw * slopeW;
    noise[n] = (k > 0 ? noise[n] : 0) + near * near * near * slope * length;
  }
}

/** Simplex noise on lattices that line up with the axes, so that it can tile. */
export function simplex(batch: Batch, { dimensions }: Basis): void {
  if (dimensions < 3) {
    simplexPlane(batch, dimensions);
    return;
  }
  if (shapes.length < batch.count) shapes = new Int32Array(batch.count);
  findShapes(batch, dimensions - 3);
  for (let k = 0; k <= dimensions; k++) addVertices(batch, dimensions, k);
}
