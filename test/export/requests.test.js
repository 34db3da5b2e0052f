import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fieldSource } from '../../src/bake/bake.ts';
import {
  ENGINE_TARGETS,
  encodeImage,
  engineOptions,
  exportFiles,
  fileStem,
  planExport,
  streamExport,
  zipFiles,
} from '../../src/export/index.ts';
import { noteText } from '../../src/notes/note.ts';
import { RecipeError } from '../../src/recipe/error.ts';
import { LOPSIDED } from '../support/exported.js';

const PACK = { kind: 'pack', channels: { r: LOPSIDED } };

test.each([
  [LOPSIDED, { file: 'a.jpg' }, /"a.jpg" must end in .png, /],
  [LOPSIDED, { file: 'a.constructor' }, /must end in/],
  [LOPSIDED, { file: 'a.svg' }, /.svg cannot hold a noise recipe; write .png/],
  [{ kind: 'curve' }, { file: 'a.r32' }, /.r32 cannot hold a curve recipe/],
  [{ kind: 'curve' }, { map: 'normal' }, /no normal map/],
  [{ kind: 'curve' }, { file: 'a.svg', depth: 16 }, /no use for the option depth/],
  [PACK, { file: 'a.raw' }, /.raw cannot hold a pack/],
  [PACK, { map: 'normal' }, /no normal map/],
  [{ kind: 'pack' }, {}, /pack is empty/],
  [LOPSIDED, { depth: 32 }, /.png cannot hold depth 32, only 8 or 16; for 32, write .exr/],
  [LOPSIDED, { depth: 32, map: 'color' }, /for 32, write .exr or .ktx2$/],
  [PACK, { depth: 32 }, /for 32, write .exr or .ktx2$/],
  [{ kind: 'curve' }, { depth: 32 }, /only 8 or 16$/],
  [LOPSIDED, { file: 'a.exr', depth: 8 }, /cannot hold depth 8/],
  [LOPSIDED, { depth: 12 }, /depth is 12, but must be 8, 16 or 32/],
  [LOPSIDED, { file: 'a.r16', map: 'normal' }, /one channel/],
  [LOPSIDED, { widht: 4 }, /did you mean "width"/],
  [LOPSIDED, { width: 65537 }, /from 1 to 65536/],
  [LOPSIDED, { width: 1, grid: 'vertex' }, /at least 2 x 2/],
  [LOPSIDED, { file: 'a.r16', width: 2048, slices: 2048 }, /limit is 4294967296 in a file/],
  [LOPSIDED, { width: 8192, frames: 256 }, /atlas would be 131072 x 131072/],
  [LOPSIDED, { chunks: [4096, 4096] }, /16777216 files/],
  [LOPSIDED, { width: 65536, chunks: [5, 5] }, /limit is 68719476736 at a time/],
  [LOPSIDED, { chunk: [0, 0] }, /chunk needs chunks/],
  [LOPSIDED, { chunks: [2, 3], chunk: [2, 0] }, /from 0,0 to 1,2/],
  [LOPSIDED, { slices: 2, frames: 2 }, /not both/],
  [LOPSIDED, { frames: 6, layout: 'volume' }, /.png cannot hold a volume/],
  [LOPSIDED, { layout: 'atlas' }, /need frames/],
  [LOPSIDED, { file: '{frame}.png' }, /needs frames/],
  [{ ...LOPSIDED, dimensions: 2 }, { frames: 4 }, /would all be the same/],
  [LOPSIDED, { projection: 'sphere', width: 64, height: 64 }, /twice as wide/],
  [{ kind: 'surface' }, { projection: 'sphere' }, /needs noise/],
])('request %# is refused before any work: %j %j', (recipe, options, message) => {
  const plan = () => planExport(recipe, { file: 'a.png', ...options });
  expect(plan).toThrow(RecipeError);
  expect(plan).toThrow(message);
});

test('an option with no effect gets a note', () => {
  expect(planExport(LOPSIDED, { file: 'a.png', normalY: 'down' }).notes.map(noteText)).toEqual([
    expect.stringMatching(/no effect/),
  ]);
  expect(planExport({ kind: 'curve' }, { file: 'a.csv', width: 9 }).notes.map(noteText)).toEqual([
    expect.stringMatching(/no effect/),
  ]);
});

test('encodeImage refuses samples that do not fit the size or the format', async () => {
  const image = (length) => ({ width: 2, height: 2, data: new Float32Array(length) });
  await expect(encodeImage(image(8), 'png')).rejects.toThrow(/takes 1, 3 or 4 a pixel/);
  await expect(encodeImage(image(12), 'r32')).rejects.toThrow(/takes 1 a pixel/);
});

describe('a long export', () => {
  const options = { file: 'a.png', width: 4096, height: 256 };

  test('reads the source that it is given, a band at a time', async () => {
    const rects = [];
    const source = (recipe) => ({
      read(raster, rect) {
        rects.push(rect);
        return fieldSource(recipe).read(raster, rect);
      },
    });
    await exportFiles(LOPSIDED, options, { source });
    expect(rects).toEqual([0, 64, 128, 192].map((y) => ({ x: 0, y, width: 4096, height: 64 })));
  });

  test.each([LOPSIDED, { kind: 'tree', particles: 3000 }])('of %j reports progress that rises to 1', async (recipe) => {
    const shares = [];
    await exportFiles(recipe, options, { onProgress: (share) => shares.push(share) });
    expect(shares.length).toBeGreaterThanOrEqual(4);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test.each([
    [LOPSIDED, { ...options, height: 65536 }],
    [{ kind: 'tree', method: 'free', particles: 20_000_000 }, options],
    [{ kind: 'tree', method: 'free', particles: 20_000_000 }, { file: 'a.csv' }],
  ])('of %j lets a timer run, and stops when cancelled', async (recipe, request) => {
    await expect(exportFiles(recipe, request, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  test('stops when it is cancelled while it rests before its last piece', async () => {
    const controller = new AbortController();
    const save = async (_, pieces) => {
      // The header, a rest that is long enough to earn a pause, and then the rows.
      await pieces.next();
      await new Promise((resolve) => setTimeout(resolve, 40));
      process.nextTick(() => controller.abort());
      for await (const _piece of pieces);
    };
    const exporting = streamExport({ kind: 'curve', iterations: 3 }, { file: 'a.csv' }, save, {
      signal: controller.signal,
    });
    await expect(exporting).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('fails when its source does', async () => {
    const source = () => ({ read: () => Promise.reject(new Error('the context was lost')) });
    await expect(exportFiles(LOPSIDED, options, { source })).rejects.toThrow('the context was lost');
  });
});

test('several files zip into one', async () => {
  const { files } = await exportFiles(LOPSIDED, { file: 'é.png', width: 8, chunks: [2, 1] });
  const unzipped = unzipSync(new Uint8Array(await (await zipFiles(files)).arrayBuffer()));
  expect(Object.keys(unzipped)).toEqual(['é_x0_y0.png', 'é_x1_y0.png']);
  expect(unzipped['é_x1_y0.png']).toEqual(new Uint8Array(await files[1].blob.arrayBuffer()));
});

test('engine targets give what each engine imports', () => {
  expect(engineOptions('unity', 'a', 'value', 2000)).toMatchObject({
    file: 'a.raw',
    width: 2049,
    height: 2049,
    grid: 'vertex',
  });
  expect(engineOptions('unreal', 'a', 'normal', 1024)).toMatchObject({ file: 'a.png', width: 1009, normalY: 'down' });
  expect(engineOptions('godot', 'a').file).toBe('a.exr');
  for (const engine of Object.keys(ENGINE_TARGETS)) {
    for (const map of ['value', 'color', 'normal', 'flow'])
      expect(planExport(LOPSIDED, engineOptions(engine, 'a', map)).notes).toEqual([]);
  }
});

test.each([
  ['../../etc/Pass wd', 'etc-pass-wd'],
  ['Crème {frame} $(x)', 'crème-frame-x'],
  ['NUL', 'nul-pollen'],
  ['...', 'pollen'],
  [undefined, 'pollen'],
])('the name %j becomes the file name %j', (name, stem) => {
  expect(fileStem(name)).toBe(stem);
});
