import { describe, expect, test } from 'vitest';
import { crop, largestDifference } from '../support/decode.js';
import { exportAll, exportOne, LOPSIDED, sampled } from '../support/exported.js';

describe('slices and frames', () => {
  const cell = { width: 9, height: 7 };
  const slice = (k, count, size = cell) => sampled(LOPSIDED, { ...size, z: (k + 0.5) / count });

  test.each([
    [{ slices: 6 }, 3, 2],
    [{ frames: 16 }, 4, 4],
    [{ frames: 7 }, 7, 1],
    [{ slices: 6, columns: 2 }, 2, 3],
    [{ slices: 4, width: 2100, height: 50 }, 2, 2],
  ])('%o makes an atlas of %i x %i, and says so', async (options, columns, rows) => {
    const { width, height } = { ...cell, ...options };
    const { files, notes } = await exportAll(LOPSIDED, { file: 'a.png', ...cell, ...options });
    expect([files[0].width, files[0].height]).toEqual([columns * width, rows * height]);
    expect(notes[0]).toMatch(new RegExp(`of ${columns} columns? x ${rows} rows?:`));
    for (let k = 0; k < columns * rows; k++) {
      const found = crop(files[0], (k % columns) * width, Math.floor(k / columns) * height, width, height);
      expect(largestDifference(found, slice(k, columns * rows, { width, height }))).toBeLessThan(1e-5);
    }
  });

  test.each([
    ['value', [0]],
    ['color', [0, 0, 0, 0]],
    ['normal', [0.5, 0.5, 1]],
    ['flow', [0.5, 0.5, 0]],
  ])('30 frames of a %s map in 8 columns leave two spare cells of %j', async (map, blank) => {
    const recipe = { ...LOPSIDED, ramp: ['#ff000080', '#0000ffff'] };
    const options = { file: 'a.exr', map, frames: 30, ...cell };
    const { files, notes } = await exportAll(recipe, { ...options, columns: 8 });
    const frames = (await exportAll(recipe, { ...options, layout: 'files' })).files.map(({ data }) => [...data]);
    const spare = Array(9 * 7)
      .fill(blank)
      .flat();
    const cells = Array.from({ length: 32 }, (_, k) => crop(files[0], (k % 8) * 9, Math.floor(k / 8) * 7, 9, 7));
    expect([files[0].width, files[0].height]).toEqual([72, 28]);
    expect(cells).toEqual([...frames, spare, spare]);
    expect(notes[0]).toMatch(/8 columns x 4 rows: 30 frames.* 2 spare cells/);
  });

  test.each(['a.ktx2', 'a.r32'])('%s is a volume', async (file) => {
    const { data, container } = await exportOne(LOPSIDED, { file, depth: 32, slices: 3, ...cell });
    expect(
      largestDifference(
        data,
        [0, 1, 2].flatMap((k) => slice(k, 3)),
      ),
    ).toBeLessThan(2e-6);
    if (container) expect(container).toMatchObject({ pixelWidth: 9, pixelHeight: 7, pixelDepth: 3, levelCount: 1 });
  });

  test.each([
    [{ file: 'a.b/f.exr', layout: 'files' }, ['a.b/f_0000.exr', 'a.b/f_0001.exr']],
    [{ file: '{frame}/f.exr' }, ['0000/f.exr', '0001/f.exr']],
  ])('%o makes numbered files', async (options, names) => {
    const { files } = await exportAll(LOPSIDED, { frames: 2, ...cell, ...options });
    expect(files.map(({ name }) => name)).toEqual(names);
    for (const [k, { data }] of files.entries()) expect(largestDifference(data, slice(k, 2))).toBeLessThan(2e-6);
  });
});

describe('chunks', () => {
  const cell = { width: 17, height: 12, chunks: [3, 2] };
  const cases = [
    ['values', LOPSIDED, { file: 'w.exr' }],
    ['tiled and antialiased values', { ...LOPSIDED, tile: true, antialias: true }, { file: 'w.exr' }],
    ['normals', LOPSIDED, { file: 'w.exr', map: 'normal' }],
    ['dithered colours', { ...LOPSIDED, ramp: 'dusk' }, { file: 'w.png' }],
    ['a surface', { kind: 'surface', iterations: 5 }, { file: 'w.exr' }],
    ['a tree', { kind: 'tree', width: 40, height: 30, particles: 150 }, { file: 'w.exr' }],
  ];

  describe.each([
    ['pixel', 0],
    ['vertex', 1],
  ])('on the %s grid', (grid, shared) => {
    test.each(cases)('of %s are exactly the parts of one large image', async (_, recipe, options) => {
      const [across, down] = [17 - shared, 12 - shared];
      const whole = await exportOne(recipe, {
        ...options,
        grid,
        width: 3 * across + shared,
        height: 2 * down + shared,
      });
      const { files } = await exportAll(recipe, { ...options, grid, ...cell });
      expect(files).toHaveLength(6);
      for (const { name, data } of files) {
        const [column, row] = /^w_x(\d)_y(\d)\./.exec(name).slice(1).map(Number);
        expect([...data]).toEqual(crop(whole, column * across, row * down, 17, 12));
      }
    });
  });

  test('one chunk is the same file as in the whole set', async () => {
    const options = { file: '{row}/{column}.png', ...cell };
    const { files } = await exportAll(LOPSIDED, { ...options, chunk: [2, 1] });
    expect(files.map(({ name }) => name)).toEqual(['1/2.png']);
    expect(files[0].bytes).toEqual((await exportAll(LOPSIDED, options)).files[5].bytes);
  });

  test('the last chunk of the largest world is as exact as the first', async () => {
    const { data } = await exportOne(LOPSIDED, { file: 'w.r32', width: 8, chunks: [4096, 4096], chunk: [4095, 0] });
    const last = (noise, x, y) => noise((4095 + x) / 4096, (4095 + y) / 4096);
    expect(largestDifference(data, sampled(LOPSIDED, { width: 8, height: 8 }, last))).toBeLessThan(2e-6);
  });
});

describe.each([
  ['dithered colours', { file: 'a.png' }],
  ['floats', { file: 'a.exr' }],
])('on the vertex grid, %s', (_, options) => {
  const warped = { ...LOPSIDED, ramp: 'dusk', warp: { strength: 0.7 } };

  describe.each([
    ['one file', { width: 301, height: 151 }],
    ['chunks', { width: 101, height: 76, chunks: [3, 2] }],
  ])('in %s', (_, size) => {
    /** The outer edges of the top right and the bottom left file, and those opposite them in the top left one. */
    async function edgesOf(recipe, projection) {
      const { files } = await exportAll(recipe, { ...options, ...size, grid: 'vertex', projection });
      const { width, height, chunks: [across] = [1] } = size;
      return {
        left: crop(files[0], 0, 0, 1, height),
        right: crop(files[across - 1], width - 1, 0, 1, height),
        top: crop(files[0], 0, 0, width, 1),
        bottom: crop(files.at(-across), 0, height - 1, width, 1),
      };
    }

    test.each([
      { ...LOPSIDED, ramp: 'dusk' },
      { ...LOPSIDED, ramp: 'dusk', basis: 'simplex' },
      { ...LOPSIDED, ramp: 'dusk', basis: 'cellular' },
      warped,
      { kind: 'surface', ramp: 'dusk' },
    ])('of a tile are the same at opposite edges: %j', async (recipe) => {
      const { left, right, top, bottom } = await edgesOf({ ...recipe, tile: true }, 'flat');
      expect([right, bottom]).toEqual([left, top]);
    });

    test('of a sphere are the same at both sides of its seam', async () => {
      const { left, right } = await edgesOf(warped, 'sphere');
      expect(right).toEqual(left);
    });
  });
});
