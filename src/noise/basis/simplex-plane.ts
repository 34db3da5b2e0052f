import { absorb } from '../../field/random.ts';
import { type Batch, entersCell } from '../batch.ts';
import { nextCell, wrapNear } from '../octave.ts';
import { SPREAD_X, SPREAD_Y, spread } from './hash.ts';
import { positive, SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';

/**
 * Simplex noise in one or two dimensions, where no skewing is needed: rows of vertices lie on the whole values of y,
 * and every other row is half a cell aside. A spot's triangle has a vertex in the row below, one in the row above, and
 * a third in either.
 */
export function simplexPlane({ cell, fraction, lattice, latticeMask, noise, count }: Batch, dimensions: number): void {
  const reach = SIMPLEX_REACH[dimensions - 1];
  const scale = SIMPLEX_SCALE[dimensions - 1];
  let triangle = 0;
  let lowerX = 0.5;
  let lowerY = 0.5;
  let upperX = 0.5;
  let upperY = 0.5;
  let thirdX = 0.5;
  let thirdY = 0.5;
  for (let n = 0, at = 0; n < count; n++, at += 4) {
    const odd = cell[at + 1] & 1;
    const y = fraction[at + 1];
    const skewed = fraction[at] + (y + odd) / 2;
    const whole = skewed | 0;
    const up = +(skewed - whole < y);
    // The lower vertex, in half cells from the cell's corner.
    const halves = 2 * whole - odd;

    if (latticeMask !== 0 || entersCell(cell, at) || triangle !== 2 * whole + up) {
      triangle = 2 * whole + up;
      const own = at & latticeMask;
      const key = lattice[own + 3];
      const lowerRow = dimensions > 1 ? absorb((key + 2 * odd) | 0, cell[at + 1]) : key;
      const upperRow = absorb((key + 2 - 2 * odd) | 0, nextCell(cell[at + 1], lattice[own + 1]));
      const thirdRow = lowerRow ^ ((lowerRow ^ upperRow) & (0 - up));
      const lower = absorb(lowerRow, wrapNear(cell[at] + (halves >> 1), lattice[own]));
      const upper = absorb(upperRow, wrapNear(cell[at] + ((halves + 1) >> 1), lattice[own]));
      const third = absorb(thirdRow, wrapNear(cell[at] + ((halves + 2 - 3 * up) >> 1), lattice[own]));
      // Random directions. On a line only their x counts, so that slopes vary.
      lowerX = spread(lower, SPREAD_X);
      lowerY = spread(lower, SPREAD_Y);
      upperX = spread(upper, SPREAD_X);
      upperY = spread(upper, SPREAD_Y);
      thirdX = spread(third, SPREAD_X);
      thirdY = spread(third, SPREAD_Y);
      const lowerScale = scale / Math.sqrt(lowerX * lowerX + lowerY * lowerY);
      const upperScale = scale / Math.sqrt(upperX * upperX + upperY * upperY);
      const thirdScale = scale / Math.sqrt(thirdX * thirdX + thirdY * thirdY);
      lowerX *= lowerScale;
      lowerY *= lowerScale;
      upperX *= upperScale;
      upperY *= upperScale;
      thirdX *= thirdScale;
      thirdY *= thirdScale;
    }

    const x = fraction[at] - halves / 2;
    const fromThirdX = x - 1 + 1.5 * up;
    const fromThirdY = y - up;
    const a = positive(reach - x * x - y * y);
    const b = positive(reach - (x - 0.5) * (x - 0.5) - (y - 1) * (y - 1));
    const c = positive(reach - fromThirdX * fromThirdX - fromThirdY * fromThirdY);
    noise[n] =
      a * a * a * (x * lowerX + y * lowerY) +
      b * b * b * ((x - 0.5) * upperX + (y - 1) * upperY) +
      c * c * c * (fromThirdX * thirdX + fromThirdY * thirdY);
  }
}
