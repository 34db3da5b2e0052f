import { expect, onTestFinished, test, vi } from 'vitest';
import {
  bake,
  createNoise,
  createNoiseBatch,
  createNoiseGrid,
  encodeImage,
  exportFiles,
  stringifyRecipe,
  toCode,
  toShader,
} from '../../dist/lib/index.js';

const size = { width: 2, height: 2 };

test.each([
  ['gird', 'grid', (more) => bake({}, { ...size, ...more })],
  ['aspet', 'aspect', (more) => createNoise({}, more)],
  ['apsect', 'aspect', (more) => createNoiseBatch({}, more)],
  ['orign', 'origin', async (more) => (await createNoiseGrid({}))({ step: 1, size: [2], ...more })],
  ['rmap', 'ramp', (more) => toShader({}, 'glsl', more)],
  ['nmae', 'name', (more) => toCode({}, 'c', more)],
  ['dpeth', 'depth', (more) => encodeImage({ ...size, data: new Float32Array(4) }, 'png', more)],
  ['onprogress', 'onProgress', (more) => exportFiles({ kind: 'noise' }, { file: 'a.png', ...size }, more)],
  ['prety', 'pretty', (more) => stringifyRecipe({ kind: 'noise' }, more)],
])('the option %s gets one warning, and stops nothing', async (wrong, right, call) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await call({});
  expect(warn.mock.calls).toEqual([]);
  await call({ [wrong]: 1 });
  await call({ [wrong]: 1 });
  expect(warn.mock.calls).toEqual([[`pollen: the option "${wrong}" is ignored; did you mean "${right}"?`]]);
});
