import { expect, test } from 'vitest';
import { filterTexels, TexelGrid } from '../../src/images/texels.ts';
import { Prng } from '../../src/util/prng.ts';

test.each([{ outside: 'repeat' }, { outside: 'edge' }, { outside: 'edge', isClamped: true }, { outside: 'zero' }])(
  'rows and columns of points have the bits of each point alone, with %j',
  (kind) => {
    const random = new Prng(1);
    for (const [width, height] of [
      [1, 1],
      [2, 3],
      [7, 5],
    ]) {
      const texels = { ...kind, width, height, data: new Float32Array(width * height).map(() => random.unit()) };
      const grid = new TexelGrid(texels, 29);
      // Upward in steps of less than a texel, and then downward in steps of several.
      for (const step of [1 / 16, -7 / 16]) {
        const fractions = Array.from({ length: 29 }, (_, i) => 0.5 + (i - 14) * step);
        const values = Float64Array.from([...fractions, ...fractions, 0]);
        grid.setColumns(values, 0, 29);
        for (let y = 0; y < 29; y++) {
          grid.filterRow(values, 29, y);
          const alone = fractions.map((_, x) => {
            filterTexels(texels, values, 58, x, y);
            return values[58];
          });
          expect([...values.subarray(29, 58)]).toEqual(alone);
        }
      }
    }
  },
);
