import { absorb } from '../../field/random.ts';
import { wrapNear } from '../octave.ts';
import type { Spot } from '../spot.ts';
import { positive, SPREAD_Y, SPREAD_Z, stepsOf } from './hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';

const { imul, sqrt } = Math;

/**
 * From a cell's corner to a vertex, in halves of a cell. The code's bits, from the lowest: two for the vertex's number,
 * the skewed cube's a, b and c, and whether a < b, a < c and b < c within that cube.
 */
function halvesTo(code: number): number[] {
  const [cubeA, cubeB, cubeC, ab, ac, bc] = [2, 3, 4, 5, 6, 7].map((bit) => (code >> bit) & 1);
  const walked = (turn: number): number => +(turn < (code & 3));
  const [a, b, c] = [cubeA + walked(ab + ac), cubeB + walked(1 - ab + bc), cubeC + walked(2 - ac - bc)];
  return [b + c - a, a + c - b, a + b - c];
}

const VERTICES = Array.from({ length: 256 }, (_, code) => halvesTo(code));
/** Four numbers a code: the hops to the vertex's cell and what it adds to the key, and its place from the spot's cell. */
const HOPS = Int32Array.from(VERTICES.flatMap(([x, y, z]) => [x >> 1, y >> 1, z >> 1, 2 * (x & 1)]));
const PLACES = Float64Array.from(VERTICES.flatMap(([x, y, z]) => [x / 2, y / 2, z / 2, 0]));
/** Longer than needed, since V8 does not build a short array into its code. */
const HASHES = new Int32Array(32);

/** Three dimensions, where the vertices are the corners and the centres of the cells. */
export function simplexSpace(spots: Spot[]): void {
  // Taken before the loop, constant arrays are built into V8's code.
  const hops = HOPS;
  const places = PLACES;
  const hashes = HASHES;
  const reach = SIMPLEX_REACH[2];
  const scale = SIMPLEX_SCALE[2];
  for (let n = 0; n < spots.length; n++) {
    const spot = spots[n];
    const { x, y, z, key } = spot;
    const { cell: column, fraction: atX } = x;
    const { cell: row, fraction: atY } = y;
    const { cell: layer, fraction: atZ } = z;
    const cubeA = +(atY + atZ >= 1);
    const cubeB = +(atX + atZ >= 1);
    const cubeC = +(atX + atY >= 1);
    const a = atY + atZ - cubeA;
    const b = atX + atZ - cubeB;
    const c = atX + atY - cubeC;
    const tiles = (x.period | y.period | z.period) !== 0;
    const first =
      ((cubeA | (cubeB << 1) | (cubeC << 2) | (+(a < b) << 3) | (+(a < c) << 4) | (+(b < c) << 5)) & 63) << 4;

    // All the hashes come first, so that the processor works on them side by side. That saves a fifth.
    for (let k = 0; k < 4; k++) {
      const at = first + 4 * k;
      let toX = (column + hops[at]) | 0;
      let toY = (row + hops[at + 1]) | 0;
      let toZ = (layer + hops[at + 2]) | 0;
      if (tiles) {
        toX = wrapNear(toX, x.period);
        toY = wrapNear(toY, y.period);
        toZ = wrapNear(toZ, z.period);
      }
      hashes[k] = absorb(absorb(absorb((key + hops[at + 3]) | 0, toZ), toY), toX);
    }
    let sum = 0;
    for (let k = 0; k < 4; k++) {
      const at = first + 4 * k;
      const hash = hashes[k];
      const slopeX = stepsOf(hash);
      const slopeY = stepsOf(imul(hash, SPREAD_Y));
      const slopeZ = stepsOf(imul(hash, SPREAD_Z));
      const dx = atX - places[at];
      const dy = atY - places[at + 1];
      const dz = atZ - places[at + 2];
      const near = positive(reach - dx * dx - dy * dy - dz * dz);
      const slope = dx * slopeX + dy * slopeY + dz * slopeZ;
      sum += (near * near * near * slope) / sqrt(slopeX * slopeX + slopeY * slopeY + slopeZ * slopeZ);
    }
    spot.noise = scale * sum;
  }
}
