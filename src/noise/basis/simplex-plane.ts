import { absorb } from '../../field/random.ts';
import { nextCell, wrapNear } from '../octave.ts';
import type { Spot } from '../spot.ts';
import { positive, SPREAD_Y, stepsOf } from './hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from './simplex-lattice.ts';

const { imul, sqrt } = Math;

/**
 * One or two dimensions need no skewing: rows of vertices lie on the whole values of y, and every other row is half a
 * cell aside. A spot's triangle has a vertex in the row below, one in the row above, and a third in either.
 */
export function simplexPlane(spots: Spot[], dimensions: number): void {
  const reach = SIMPLEX_REACH[dimensions - 1];
  const scale = SIMPLEX_SCALE[dimensions - 1];
  for (let n = 0; n < spots.length; n++) {
    const spot = spots[n];
    const { x, y, key } = spot;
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
    spot.noise =
      scale *
      ((a * a * a * (dx * lowerX + dy * lowerY)) / sqrt(lowerX ** 2 + lowerY ** 2) +
        (b * b * b * ((dx - 0.5) * upperX + (dy - 1) * upperY)) / sqrt(upperX ** 2 + upperY ** 2) +
        (c * c * c * (fromThirdX * thirdX + fromThirdY * thirdY)) / sqrt(thirdX ** 2 + thirdY ** 2));
  }
}
