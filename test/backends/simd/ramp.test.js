import { expect, test } from 'vitest';
import { bakeRect } from '../../../src/backends/simd/bake.ts';
import { portableMachine, simdMachine } from '../../../src/backends/simd/machine.ts';
import { checkProgram } from '../../../src/compiler/check.ts';
import { compile } from '../../../src/compiler/compile.ts';
import { createRamp } from '../../../src/raster/color.ts';
import { imageRaster } from '../../../src/raster/raster.ts';
import { graphOf } from '../../support/graph-cases.js';
import { largestGap } from '../../support/noise-cases.js';

const machines = [await simdMachine(), await portableMachine()];
const SIZE = { width: 141, height: 3 };

const STOPS = {
  one: ['#3080f0'],
  two: ['#000000', '#ff804080'],
  'inner and doubled': [
    [0.1, '#ff0000'],
    [0.1, '#00ff00'],
    [0.3, '#0000ff00'],
    [0.7, '#ffffff'],
    [0.7, '#102030'],
  ],
  64: Array.from({ length: 64 }, (_, i) => [i / 100, `#${(0x100000 + 0x3a5f1 * i).toString(16)}`]),
};

/** Hundredths from -0.2 to 2.6, which meet every stop, varying by point, by column, by row and not at all. */
const POSITIONS = {
  '(floor(140 * x + 0.5) - 20 + 70 * floor(140 * y + 0.5)) / 100': (column, row) => (column - 20 + 70 * row) / 100,
  '(floor(140 * x + 0.5) - 20) / 100': (column) => (column - 20) / 100,
  'floor(140 * y + 0.5) * 0.35': (_, row) => row * 0.35,
  0.3: () => 0.3,
};

test.each(Object.keys(STOPS))('the kernel gives the colours of a ramp with %s stops', (name) => {
  for (const options of [{}, { stepped: true }, { repeat: true }]) {
    for (const [formula, positionAt] of Object.entries(POSITIONS)) {
      const recipe = checkProgram(graphOf(formula, {}, { ramp: { stops: STOPS[name], ...options } }));
      const program = compile(recipe, { outputs: ['blue', 'red', 'opacity', 'green'] });
      const [shade, rgba] = [createRamp(recipe.ramp), new Float64Array(4)];
      const expected = [2, 0, 3, 1].flatMap((channel) =>
        Array.from({ length: SIZE.width * SIZE.height }, (_, i) => {
          shade(positionAt(i % SIZE.width, SIZE.height - 1 - Math.floor(i / SIZE.width)), rgba, 0);
          return rgba[channel];
        }),
      );
      for (const machine of machines) {
        const planes = program.outputs.map(() => new Float32Array(SIZE.width * SIZE.height));
        const raster = imageRaster({ ...SIZE, grid: 'vertex' });
        bakeRect(machine, program, new Map(), raster, { x: 0, y: 0, ...SIZE }, ...planes);
        const found = planes.flatMap((plane) => [...plane]);
        expect(largestGap(found, expected), JSON.stringify([formula, options])).toBeLessThan(1e-7);
      }
    }
  }
});
