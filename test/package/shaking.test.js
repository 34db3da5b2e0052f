import { build } from 'vite';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/command.js';

/** A user's bundle that takes these names from the built package. */
async function bundleOf(names) {
  const { path } = workspace({ 'entry.js': `export { ${names} } from ${JSON.stringify(`${ROOT}dist/lib/index.js`)};` });
  const lib = { entry: path('entry.js'), formats: ['es'], fileName: 'bundle' };
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } });
  return output.map(({ code }) => code).join('');
}

test('a bundle of createNoise holds no reader, decoder, encoder, compressor, shader or WebAssembly', async () => {
  const marks = [
    'broken JSON',
    'PropertyNameExpected',
    'invalid zlib data',
    'IDAT',
    'chlist',
    'EXRLoader',
    'maxMemoryUsageInMB',
    'GDAL_NODATA',
    'KTXwriter',
    '<svg',
    'image/x-exr',
    'uvec4',
    'safeAtan2',
    'WorkerThreadPool',
    'HUGE_VAL',
    'stackalloc',
    'WebAssembly',
    'fractalOnGrid',
  ];
  const [all, small] = [
    await bundleOf('parseRecipe, exportFiles, toShader, toCode, readBitmap'),
    await bundleOf('createNoise'),
  ];
  expect(marks.filter((mark) => !all.includes(mark))).toEqual([]);
  // The first bytes of any WebAssembly module.
  expect([all, small].map((code) => code.includes('0061736d01'))).toEqual([true, false]);
  expect(marks.filter((mark) => small.includes(mark))).toEqual([]);
});
