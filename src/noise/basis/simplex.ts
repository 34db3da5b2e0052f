import { absorb } from '../../util/hash.ts';
import type { LatticePoint } from '../lattice-point.ts';
import { nextCell, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { hashRow, positive, SPREAD_W, SPREAD_Y, SPREAD_Z, spread, stepsOf } from './hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';

const { imul, sqrt } = Math;

/**
 * One or two dimensions need no skewing: rows of vertices lie on the whole values of y, and every other row is half a
 * cell aside. A point's triangle has a vertex in the row below, one in the row above, and a third in either.
 */
function simplex2D(points: LatticePoint[], dimensions: number): void {
  const reach = SIMPLEX_REACH[dimensions - 1];
  const scale = SIMPLEX_SCALE[dimensions - 1];
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    const { x, y, key } = point;
    const odd = y.cell & 1;
    const dy = y.fraction;
    const skewed = x.fraction + (dy + odd) / 2;
    const whole = skewed | 0;
    const up = +(skewed - whole < dy);
    // The lower vertex, in half cells from the cell's corner.
    const halves = ((whole << 1) - odd) | 0;
    const lowerRow = dimensions > 1 ? absorb((key + (odd << 1)) | 0, y.cell) : key;
    const upperRow = absorb((key + 2 - (odd << 1)) | 0, nextCell(y.cell, y.period));
    const thirdRow = lowerRow ^ ((lowerRow ^ upperRow) & (0 - up));
    let lower = (x.cell + (halves >> 1)) | 0;
    let upper = (x.cell + ((halves + 1) >> 1)) | 0;
    let third = (x.cell + ((halves + 2 - 3 * up) >> 1)) | 0;
    if (x.period !== 0) {
      lower = wrapNear(lower, x.period);
      upper = wrapNear(upper, x.period);
      third = wrapNear(third, x.period);
    }
    lower = absorb(lowerRow, lower);
    upper = absorb(upperRow, upper);
    third = absorb(thirdRow, third);

    // Random directions. On a line only their x counts, so that slopes vary.
    const lowerX = stepsOf(lower);
    const lowerY = stepsOf(imul(lower, SPREAD_Y));
    const upperX = stepsOf(upper);
    const upperY = stepsOf(imul(upper, SPREAD_Y));
    const thirdX = stepsOf(third);
    const thirdY = stepsOf(imul(third, SPREAD_Y));
    const dx = x.fraction - halves / 2;
    const fromThirdX = dx - 1 + 1.5 * up;
    const fromThirdY = dy - up;
    const a = positive(reach - dx * dx - dy * dy);
    const b = positive(reach - (dx - 0.5) ** 2 - (dy - 1) ** 2);
    const c = positive(reach - fromThirdX ** 2 - fromThirdY ** 2);
    point.noise =
      scale *
      ((a * a * a * (dx * lowerX + dy * lowerY)) / sqrt(lowerX ** 2 + lowerY ** 2) +
        (b * b * b * ((dx - 0.5) * upperX + (dy - 1) * upperY)) / sqrt(upperX ** 2 + upperY ** 2) +
        (c * c * c * (fromThirdX * thirdX + fromThirdY * thirdY)) / sqrt(thirdX ** 2 + thirdY ** 2));
  }
}

/**
 * From a cell's corner to a vertex, in halves of a cell. The code's bits, from the lowest: two for the vertex's number,
 * the skewed cube's a, b and c, and whether a < b, a < c and b < c within that cube.
 */
function halvesTo(code: number): number[] {
  const [cubeA, cubeB, cubeC, ab, ac, bc] = [2, 3, 4, 5, 6, 7].map((bit) => (code >> bit) & 1);
  const walked = (rank: number): number => +(rank < (code & 3));
  const [a, b, c] = [cubeA + walked(ab + ac), cubeB + walked(1 - ab + bc), cubeC + walked(2 - ac - bc)];
  return [b + c - a, a + c - b, a + b - c];
}

const VERTICES = Array.from({ length: 256 }, (_, code) => halvesTo(code));
/** For each code, the offset from the point's cell to the vertex's along each axis, and what the vertex adds to the key. */
const CELL_OFFSETS = Int32Array.from(VERTICES.flatMap(([x, y, z]) => [x >> 1, y >> 1, z >> 1, 2 * (x & 1)]));
/** For each code, where the vertex lies from the corner of the point's cell, padded to four numbers. */
const POSITIONS = Float64Array.from(VERTICES.flatMap(([x, y, z]) => [x / 2, y / 2, z / 2, 0]));
/** Longer than needed, since V8 does not build a short array into its code. */
const HASHES = new Int32Array(32);

/** Three dimensions, where the vertices are the corners and the centres of the cells. */
function simplex3D(points: LatticePoint[]): void {
  // V8 builds constant arrays into its code only if they are read into variables before the loop.
  const offsets = CELL_OFFSETS;
  const positions = POSITIONS;
  const hashes = HASHES;
  const reach = SIMPLEX_REACH[2];
  const scale = SIMPLEX_SCALE[2];
  for (let n = 0; n < points.length; n++) {
    const point = points[n];
    const { x, y, z, key } = point;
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
      let toX = (column + offsets[at]) | 0;
      let toY = (row + offsets[at + 1]) | 0;
      let toZ = (layer + offsets[at + 2]) | 0;
      if (tiles) {
        toX = wrapNear(toX, x.period);
        toY = wrapNear(toY, y.period);
        toZ = wrapNear(toZ, z.period);
      }
      hashes[k] = absorb(absorb(absorb((key + offsets[at + 3]) | 0, toZ), toY), toX);
    }
    let sum = 0;
    for (let k = 0; k < 4; k++) {
      const at = first + 4 * k;
      const hash = hashes[k];
      const gradientX = stepsOf(hash);
      const gradientY = stepsOf(imul(hash, SPREAD_Y));
      const gradientZ = stepsOf(imul(hash, SPREAD_Z));
      const dx = atX - positions[at];
      const dy = atY - positions[at + 1];
      const dz = atZ - positions[at + 2];
      const falloff = positive(reach - dx * dx - dy * dy - dz * dz);
      const slope = dx * gradientX + dy * gradientY + dz * gradientZ;
      sum +=
        (falloff * falloff * falloff * slope) /
        sqrt(gradientX * gradientX + gradientY * gradientY + gradientZ * gradientZ);
    }
    point.noise = scale * sum;
  }
}

/** Stores each vertex's position and gradient in `features`. `shape` has a byte an axis: the cube's corner plus 8 * rank. */
function storeVertices({ x, y, z, w, key, features }: LatticePoint, shape: number): void {
  for (let k = 0, at = 0; k < 5; k++, at += 8) {
    // Vertex k lies one step from the cube's corner along each axis whose rank is below k. All four bytes are tested at once.
    const corner =
      (shape & 0x07070707) + (((Math.imul(k + 3, 0x01010101) - ((shape >> 3) & 0x03030303)) >> 2) & 0x01010101);
    const a = corner & 255;
    const b = (corner >> 8) & 255;
    const c = (corner >> 16) & 255;
    // Unskewed, in quarters of a cell from the corner of the point's cell.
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
    const gradientX = spread(hash);
    const gradientY = spread(hash, SPREAD_Y);
    const gradientZ = spread(hash, SPREAD_Z);
    const gradientW = spread(hash, SPREAD_W);
    const scale = SIMPLEX_SCALE[3] / Math.sqrt(gradientX ** 2 + gradientY ** 2 + gradientZ ** 2 + gradientW ** 2);
    features[at] = toX / 4;
    features[at + 1] = toY / 4;
    features[at + 2] = toZ / 4;
    features[at + 3] = toW / 4;
    features[at + 4] = scale * gradientX;
    features[at + 5] = scale * gradientY;
    features[at + 6] = scale * gradientZ;
    features[at + 7] = scale * gradientW;
  }
}

function shapeOf(point: LatticePoint): number {
  // Measured from the last even cell.
  const x = point.x.fraction + (point.x.cell & 1);
  const y = point.y.fraction + (point.y.cell & 1);
  const z = point.z.fraction + (point.z.cell & 1);
  const skewedW = (x + y + z) * 0.5 + point.w.fraction;
  const cubeA = (y + z) | 0;
  const cubeB = (x + z) | 0;
  const cubeC = (x + y) | 0;
  const cubeD = skewedW | 0;
  const a = y + z - cubeA;
  const b = x + z - cubeB;
  const c = x + y - cubeC;
  const d = skewedW - cubeD;
  const rankA = +(a < b) + +(a < c) + +(a < d);
  const rankB = +(a >= b) + +(b < c) + +(b < d);
  const rankC = +(a >= c) + +(b >= c) + +(c < d);
  const ranks = rankA | (rankB << 8) | (rankC << 16) | ((6 - rankA - rankB - rankC) << 24);
  return cubeA | (cubeB << 8) | (cubeC << 16) | (cubeD << 24) | (ranks << 3);
}

/** Four dimensions: layers of the lattice of space, each staggered against the last. */
function simplex4D(points: LatticePoint[]): void {
  const reach = SIMPLEX_REACH[3];
  for (const point of points) {
    const { x, y, z, w, hashes, features } = point;
    const shape = shapeOf(point);
    if (point.hasMoved() || shape !== hashes[0]) storeVertices(point, shape);
    hashes[0] = shape;
    let sum = 0;
    for (let at = 0; at < 40; at += 8) {
      const dx = x.fraction - features[at];
      const dy = y.fraction - features[at + 1];
      const dz = z.fraction - features[at + 2];
      const dw = w.fraction - features[at + 3];
      const falloff = positive(reach - dx * dx - dy * dy - dz * dz - dw * dw);
      sum +=
        falloff *
        falloff *
        falloff *
        (dx * features[at + 4] + dy * features[at + 5] + dz * features[at + 6] + dw * features[at + 7]);
    }
    point.noise = sum;
  }
}

/**
 * Simplex noise (Perlin, Noise Hardware, 2001) on lattices that line up with the axes, so that it can tile. Each vertex of
 * a point's simplex adds a random gradient, which fades out within the simplices around it. In a skewed space the simplices
 * fill cubes, and a point's own is reached by stepping along its cube's axes in order of falling fraction (Gustavson,
 * Simplex Noise Demystified, 2005). An axis's rank is its place in that order.
 */
export function simplex(points: LatticePoint[], { dimensions }: Basis): void {
  if (dimensions < 3) simplex2D(points, dimensions);
  else if (dimensions === 3) simplex3D(points);
  else simplex4D(points);
}
