// What each function gives at the ends of its sliders, where its formula may divide by 0.
import { expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { RANGED_FUNCTIONS } from '../support/edge-cases.js';
import { graphOf, OPERANDS } from '../support/graph-cases.js';
import { largestGap, randomNumbers } from '../support/noise-cases.js';

const random = randomNumbers(7);
const POINTS = Array.from({ length: 60 }, () => [random(), random(), random()]);

function valuesOf(formula) {
  const noise = createNoise(graphOf(formula, OPERANDS));
  return POINTS.map((point) => noise(...point));
}

/** A negative number to the power of 0 is 1, and has no power next to that. */
const LEAPS = ['pow power'];

test.each(RANGED_FUNCTIONS)(
  'at each end of a slider, $name gives what it tends to there',
  ({ name, sliders, call }) => {
    const inside = sliders.map(({ range: [min, max], isWhole }, i) => {
      const value = min + (max - min) * (0.17 + 0.077 * i);
      return isWhole ? Math.ceil(value) : value;
    });
    for (const [i, { name: slider, range, isWhole, isSettled }] of sliders.entries()) {
      if (isSettled || LEAPS.includes(`${name} ${slider}`)) continue;
      for (const [end, inward] of [
        [range[0], 1e-9],
        [range[1], -1e-9],
      ]) {
        const formula = call(inside.with(i, end));
        // A number is folded as the graph is lowered, and a formula is not.
        const near = isWhole ? `${end} + 0 * x` : end + inward;
        expect(largestGap(valuesOf(formula), valuesOf(call(inside.with(i, near)))), formula).toBeLessThan(1e-5);
      }
    }
  },
);

test('a remainder has the sign of its divisor and is smaller, where the quotient is all but whole', () => {
  const remainder = createNoise(graphOf('mod(x, y)'));
  for (let tenths = -60; tenths <= 60; tenths++) {
    for (const divisor of [0.1, 0.2, 0.3, 0.7, -0.1, -0.3]) {
      const fraction = remainder(tenths / 10, divisor) / divisor;
      expect(fraction >= 0 && fraction < 1, `mod(${tenths / 10}, ${divisor})`).toBe(true);
    }
  }
});
