// Neighbouring slices of a volume mostly lie in the same cells of the lattice, or in the next ones along z. So the grid's
// path for Perlin and value noise keeps the faces that it hashes, in a direct-mapped cache. An entry is found by all that
// its hashes depend on, so it never goes stale, and a hit gives the very bits that hashing would.
import type { Basis } from './choices.ts';
import * as D from './lanes/doubles.ts';
import * as I from './lanes/ints.ts';
import { type Int, type Ints, intAt, putInt } from './lanes/memory.ts';
import { cellOf, nextCellOf } from './lattice.ts';
import {
  ENTRY_BACK,
  ENTRY_BACK_Z,
  ENTRY_COUNT,
  ENTRY_FACES,
  ENTRY_FRONT,
  ENTRY_FRONT_Z,
  ENTRY_KEY,
  ENTRY_KIND,
  ENTRY_LATER,
  ENTRY_RIGHT,
  ENTRY_W,
  ENTRY_X,
  ENTRY_Y,
  FACE_CACHE,
  FREQUENCY,
  KEY,
  SLICE_STEP,
} from './layout.ts';
import { decodeGradients, faceSize, hashFace } from './perlin-value.ts';

/** Whether the next slice is likely to meet any of this one's faces. Other octaves would only evict those that do. */
export function isWorthCaching(octave: Int): boolean {
  const cells = D.abs(D.mul(D.readOne(SLICE_STEP), D.readOne(octave + FREQUENCY + 8 * 2)));
  return D.some(D.less(D.splat(0), cells)) && D.some(D.atMost(cells, D.splat(1.5)));
}

/** The entry for a run of edges on the line `y`. Successive lines have successive entries, so they do not collide. */
export function entryOf(dimensions: Int, octave: Int, firstX: Int, y: Int): Int {
  const index = (131 * (firstX >> 3) + y + intAt(octave + KEY)) & (ENTRY_COUNT - 1);
  return FACE_CACHE + index * (ENTRY_FACES + 2 * faceSize(dimensions));
}

function fillFace(basis: Basis, dimensions: Int, octave: Int, entry: Int, face: Int, z: Int): void {
  const x = I.read(entry + ENTRY_X);
  const right = I.read(entry + ENTRY_RIGHT);
  hashFace(
    basis,
    dimensions,
    octave,
    face,
    x,
    right,
    I.readOne(entry + ENTRY_Y),
    I.splat(z),
    I.readOne(entry + ENTRY_W),
  );
  decodeGradients(basis, dimensions, face, face + faceSize(dimensions));
}

/** Leaves at the entry's `ENTRY_FRONT` and `ENTRY_BACK` the addresses of the two faces around the current slice. */
export function loadFaces(basis: Basis, dimensions: Int, octave: Int, entry: Int, x: Ints, right: Ints, y: Int): void {
  const z = cellOf(2, 0);
  const backZ = nextCellOf(octave, 2, z);
  const w = cellOf(3, 0);
  const later = nextCellOf(octave, 3, w);
  // It is never 0, which is what an unused entry holds.
  const kind = (basis << 3) | dimensions;
  const isSameRun =
    intAt(entry + ENTRY_KIND) === kind &&
    intAt(entry + ENTRY_KEY) === intAt(octave + KEY) &&
    intAt(entry + ENTRY_Y) === y &&
    (dimensions < 4 || (intAt(entry + ENTRY_W) === w && intAt(entry + ENTRY_LATER) === later)) &&
    !I.some(I.or(I.xor(I.read(entry + ENTRY_X), x), I.xor(I.read(entry + ENTRY_RIGHT), right)));
  const hasFront = isSameRun && intAt(entry + ENTRY_FRONT_Z) === z;
  if (hasFront && intAt(entry + ENTRY_BACK_Z) === backZ) return;

  if (isSameRun && intAt(entry + ENTRY_BACK_Z) === z) {
    // One cell further on, the back face becomes the front one.
    const spare = intAt(entry + ENTRY_FRONT);
    putInt(entry + ENTRY_FRONT, intAt(entry + ENTRY_BACK));
    putInt(entry + ENTRY_BACK, spare);
  } else {
    I.write(entry + ENTRY_X, x);
    I.write(entry + ENTRY_RIGHT, right);
    putInt(entry + ENTRY_KIND, kind);
    putInt(entry + ENTRY_KEY, intAt(octave + KEY));
    putInt(entry + ENTRY_Y, y);
    putInt(entry + ENTRY_W, w);
    putInt(entry + ENTRY_LATER, later);
    putInt(entry + ENTRY_FRONT, entry + ENTRY_FACES);
    putInt(entry + ENTRY_BACK, entry + ENTRY_FACES + faceSize(dimensions));
    fillFace(basis, dimensions, octave, entry, entry + ENTRY_FACES, z);
  }
  fillFace(basis, dimensions, octave, entry, intAt(entry + ENTRY_BACK), backZ);
  putInt(entry + ENTRY_FRONT_Z, z);
  putInt(entry + ENTRY_BACK_Z, backZ);
}
