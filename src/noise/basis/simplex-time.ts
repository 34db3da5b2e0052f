import { absorb } from '../../field/random.ts';
import { wrapNear } from '../octave.ts';
import type { Spot } from '../spot.ts';
import { hashRow, positive, SPREAD_W, SPREAD_Y, SPREAD_Z, spread } from './hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';

/** Keeps the place and the slope of each vertex. `shape` has a byte an axis: the cube's corner, and 8 times its turn. */
function keepVertices({ x, y, z, w, key, points }: Spot, shape: number): void {
  for (let k = 0, at = 0; k < 5; k++, at += 8) {
    // The axes whose turn comes before k have been walked. Then back from the skewed lattice, in quarters of a cell.
    const corner =
      (shape & 0x07070707) + (((Math.imul(k + 3, 0x01010101) - ((shape >> 3) & 0x03030303)) >> 2) & 0x01010101);
    const a = corner & 255;
    const b = (corner >> 8) & 255;
    const c = (corner >> 16) & 255;
    const toX = 2 * (b + c - a) - 4 * (x.cell & 1);
    const toY = 2 * (a + c - b) - 4 * (y.cell & 1);
    const toZ = 2 * (a + b - c) - 4 * (z.cell & 1);
    const toW = 4 * (corner >> 24) - a - b - c;
    const cellY = wrapNear((y.cell + (toY >> 2)) | 0, y.period);
    const cellZ = wrapNear((z.cell + (toZ >> 2)) | 0, z.period);
    const row = hashRow(
      4,
      (key + (toX & 3) + 4 * (toW & 3)) | 0,
      cellY,
      cellZ,
      wrapNear((w.cell + (toW >> 2)) | 0, w.period),
    );
    const hash = absorb(row, wrapNear((x.cell + (toX >> 2)) | 0, x.period));
    const slopeX = spread(hash);
    const slopeY = spread(hash, SPREAD_Y);
    const slopeZ = spread(hash, SPREAD_Z);
    const slopeW = spread(hash, SPREAD_W);
    const scale = SIMPLEX_SCALE[3] / Math.sqrt(slopeX ** 2 + slopeY ** 2 + slopeZ ** 2 + slopeW ** 2);
    points[at] = toX / 4;
    points[at + 1] = toY / 4;
    points[at + 2] = toZ / 4;
    points[at + 3] = toW / 4;
    points[at + 4] = scale * slopeX;
    points[at + 5] = scale * slopeY;
    points[at + 6] = scale * slopeZ;
    points[at + 7] = scale * slopeW;
  }
}

function shapeOf(spot: Spot): number {
  // Measured from the last even cell.
  const x = spot.x.fraction + (spot.x.cell & 1);
  const y = spot.y.fraction + (spot.y.cell & 1);
  const z = spot.z.fraction + (spot.z.cell & 1);
  const skewedW = (x + y + z) * 0.5 + spot.w.fraction;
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
  return cubeA | (cubeB << 8) | (cubeC << 16) | (cubeD << 24) | (turns << 3);
}

/** Four dimensions: layers of the lattice of space, each staggered against the last. */
export function simplexTime(spots: Spot[]): void {
  const reach = SIMPLEX_REACH[3];
  for (const spot of spots) {
    const { x, y, z, w, hashes, points } = spot;
    const shape = shapeOf(spot);
    if (spot.hasMoved() || shape !== hashes[0]) keepVertices(spot, shape);
    hashes[0] = shape;
    let sum = 0;
    for (let at = 0; at < 40; at += 8) {
      const dx = x.fraction - points[at];
      const dy = y.fraction - points[at + 1];
      const dz = z.fraction - points[at + 2];
      const dw = w.fraction - points[at + 3];
      const near = positive(reach - dx * dx - dy * dy - dz * dz - dw * dw);
      sum +=
        near * near * near * (dx * points[at + 4] + dy * points[at + 5] + dz * points[at + 6] + dw * points[at + 7]);
    }
    spot.noise = sum;
  }
}
