import { execFileSync } from 'node:child_process';
import * as ktx from 'ktx-parse';
import { describe, expect, test } from 'vitest';
import { encodeImage, exportFiles } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { crop, decodeExr, decodeKtx2, decodePng, largestDifference, pngChunks } from '../support/decode.js';
import { exportAll, exportOne, LOPSIDED, sampled } from '../support/exported.js';
import { mean } from '../support/statistics.js';

const SIZE = { width: 37, height: 21 };
/** How far the grid bake, in float32, may be from the sampler. */
const BAKE = 2e-6;
const [HALF_CODE_8, HALF_CODE_16, HALF_FLOAT] = [0.5 / 255, 0.5 / 65535, 2 ** -12];

describe.each([
  ['a small image', SIZE],
  ['one pixel', { width: 1, height: 1 }],
  ['the vertex grid', { ...SIZE, grid: 'vertex' }],
  ['two bands, the last one short', { width: 1031, height: 275 }],
])('%s', (_, size) => {
  const expected = sampled(LOPSIDED, size);

  test.each([
    ['a.png', undefined, HALF_CODE_16],
    ['a.PNG', 8, HALF_CODE_8],
    ['a.exr', undefined, 0],
    ['a.exr', 16, HALF_FLOAT],
    ['a.r16', undefined, HALF_CODE_16],
    ['a.raw', undefined, HALF_CODE_16],
    ['a.r32', undefined, 0],
    ['a.ktx2', undefined, HALF_CODE_8],
    ['a.ktx2', 16, HALF_FLOAT],
    ['a.ktx2', 32, 0],
  ])('in %s at depth %s holds what the sampler gives', async (file, depth, rounding) => {
    const { data } = await exportOne(LOPSIDED, { file, depth, ...size });
    expect(largestDifference(data, expected)).toBeLessThan(rounding + BAKE);
  });
});

test('integer codes map a signed field from [-1, 1], and floats keep it as it is', async () => {
  const recipe = { ...LOPSIDED, signed: true };
  const values = sampled(recipe, SIZE);
  const codes = await exportOne(recipe, { file: 'a.r16', ...SIZE });
  expect(
    largestDifference(
      codes.data,
      values.map((value) => (value + 1) / 2),
    ),
  ).toBeLessThan(HALF_CODE_16 + BAKE);
  expect(largestDifference((await exportOne(recipe, { file: 'a.exr', ...SIZE })).data, values)).toBeLessThan(BAKE);
});

describe('PNG', () => {
  const types = ({ bytes }) => [...new Set(pngChunks(bytes).map(({ type }) => type))];

  test('says sRGB for colour, and nothing about colour for data', async () => {
    const recipe = { ...LOPSIDED, ramp: 'fire' };
    expect(types(await exportOne(recipe, { file: 'a.png', ...SIZE }))).toEqual([
      'IHDR',
      'sRGB',
      'gAMA',
      'tEXt',
      'IDAT',
      'IEND',
    ]);
    for (const map of ['value', 'normal', 'flow']) {
      expect(types(await exportOne(recipe, { file: 'a.png', map, ...SIZE }))).toEqual(['IHDR', 'tEXt', 'IDAT', 'IEND']);
    }
  });

  test('can be opened as its recipe, with any text in its name', async () => {
    const recipe = { ...LOPSIDED, name: '雲 \0 "é" 🌫 \ud800' };
    expect(parseRecipe((await exportOne(recipe, { file: 'a.png', ...SIZE })).bytes)).toEqual(parseRecipe(recipe));
  });

  test.each([1, 3, 4].flatMap((channels) => [8, 16].map((depth) => [channels, depth])))(
    'keeps every code of %i channels at %i bits, through both row filters',
    async (channels, depth) => {
      const [width, height, max] = [61, 20, 2 ** depth - 1];
      // The top half changes only downwards and the bottom half only across, which calls for one filter each.
      const codes = Array.from({ length: width * height * channels }, (_, i) => {
        const row = Math.floor(i / (width * channels));
        return ((row < 10 ? row : i % (width * channels)) * 40_503 + (i % 3)) % (max + 1);
      });
      const image = decodePng(
        await encodeImage({ width, height, data: Float32Array.from(codes, (code) => code / max) }, 'png', { depth }),
      );
      expect([image.channels, image.depth, [...image.codes]]).toEqual([channels, depth, codes]);
    },
  );

  test('clamps codes and rounds them to the nearest', async () => {
    const data = Float32Array.of(-3, 0, 0.49 / 255, 0.51 / 255, 0.5, 1, 7);
    expect([...decodePng(await encodeImage({ width: 7, height: 1, data }, 'png', { depth: 8 })).codes]).toEqual([
      0, 0, 0, 1, 128, 255, 255,
    ]);
  });
});

describe('OpenEXR', () => {
  test('is compressed, and keeps values outside 0 to 1 and the recipe', async () => {
    const [recipe, size] = [
      { ...LOPSIDED, levels: [0.45, 0.55] },
      { width: 256, height: 100 },
    ];
    const { data, header, bytes } = await exportOne(recipe, { file: 'a.exr', depth: 16, ...size });
    expect([Math.min(...data) < -0.5, Math.max(...data) > 1.5]).toEqual([true, true]);
    expect(header.compression).toBe('ZIP_COMPRESSION');
    expect(bytes.length).toBeLessThan(0.9 * 2 * data.length);
    expect(parseRecipe(header.pollen)).toEqual(parseRecipe(recipe));
  });

  test('has an offset table that points at each block', async () => {
    const file = Buffer.from((await exportOne(LOPSIDED, { file: 'a.exr', width: 4100, height: 150 })).bytes);
    let at = 8;
    while (file[at] !== 0) {
      at = file.indexOf(0, file.indexOf(0, at) + 1) + 1;
      at += 4 + file.readUInt32LE(at);
    }
    let block = at + 1 + 8 * 10;
    for (let i = 0; i < 10; i++) {
      expect([Number(file.readBigUInt64LE(at + 1 + 8 * i)), file.readInt32LE(block)]).toEqual([block, 16 * i]);
      block += 8 + file.readUInt32LE(block + 4);
    }
    expect(block).toBe(file.length);
  });

  test('rounds halves to the nearest, ties to even, down to the smallest', async () => {
    const cases = [
      [1 + 2 ** -11, 1],
      [1 + 3 * 2 ** -11, 1 + 2 ** -9],
      [-(2 - 2 ** -12), -2],
      [65519, 65504],
      [2 ** -14 - 2 ** -26, 2 ** -14],
      [1.5 * 2 ** -24, 2 ** -23],
      [2.5 * 2 ** -24, 2 ** -23],
      [2 ** -25, 0],
    ];
    const image = { width: cases.length, height: 1, data: Float32Array.from(cases, ([value]) => value) };
    expect([...decodeExr(await encodeImage(image, 'exr', { depth: 16 })).data]).toEqual(cases.map(([, half]) => half));
  });

  test('refuses values that a half cannot hold', async () => {
    await expect(exportOne({ ...LOPSIDED, levels: [0, 1e-6] }, { file: 'a.exr', depth: 16, ...SIZE })).rejects.toThrow(
      /65504; use depth 32/,
    );
  });

  test('holds colour as linear light times alpha', async () => {
    const { data } = await exportOne({ ...LOPSIDED, ramp: ['#ff800080'] }, { file: 'a.exr', map: 'color', width: 1 });
    expect(
      largestDifference(
        data,
        [1, 0.2158605, 0, 1].map((light) => (light * 128) / 255),
      ),
    ).toBeLessThan(1e-6);
  });
});

describe('KTX2', () => {
  test.each([
    ['value', 8, ktx.VK_FORMAT_R8_UNORM, [0]],
    ['value', 16, ktx.VK_FORMAT_R16_SFLOAT, [0xc0]],
    ['value', 32, ktx.VK_FORMAT_R32_SFLOAT, [0xc0]],
    ['normal', 8, ktx.VK_FORMAT_R8G8B8A8_UNORM, [0, 1, 2, 15]],
    ['color', 8, ktx.VK_FORMAT_R8G8B8A8_SRGB, [0, 1, 2, 15 | ktx.KHR_DF_SAMPLE_DATATYPE_LINEAR]],
    ['color', 16, ktx.VK_FORMAT_R16G16B16A16_SFLOAT, [0xc0, 0xc1, 0xc2, 0xcf]],
    ['flow', 32, ktx.VK_FORMAT_R32G32B32A32_SFLOAT, [0xc0, 0xc1, 0xc2, 0xcf]],
  ])(
    'describes a %s map at %i bits, and lays its levels out as ktx-parse would',
    async (map, depth, vkFormat, channelTypes) => {
      const { container, levels, bytes } = await exportOne(LOPSIDED, { file: 'a.ktx2', map, depth, ...SIZE });
      const [descriptor] = container.dataFormatDescriptor;
      expect(container).toMatchObject({ vkFormat, typeSize: depth / 8, pixelDepth: 0, layerCount: 0, faceCount: 1 });
      expect(descriptor.transferFunction).toBe(
        vkFormat === ktx.VK_FORMAT_R8G8B8A8_SRGB ? ktx.KHR_DF_TRANSFER_SRGB : ktx.KHR_DF_TRANSFER_LINEAR,
      );
      expect(descriptor.bytesPlane[0]).toBe((channelTypes.length * depth) / 8);
      expect(descriptor.samples).toMatchObject(
        channelTypes.map((channelType, i) => ({ channelType, bitOffset: i * depth, bitLength: depth - 1 })),
      );
      expect(levels.map((level) => level.length / channelTypes.length)).toEqual([37 * 21, 18 * 10, 9 * 5, 4 * 2, 2, 1]);
      expect(ktx.write(container, { keepWriter: true })).toEqual(bytes);
    },
  );

  test('each mip level is the mean by area of the one above, at odd sizes too', async () => {
    const [width, height] = [4099, 71];
    const { levels } = await exportOne(LOPSIDED, { file: 'a.ktx2', depth: 32, width, height });
    const overlap = (i, j, ratio) => Math.max(Math.min(i + 1, (j + 1) * ratio) - Math.max(i, j * ratio), 0) / ratio;
    expect(levels).toHaveLength(13);
    for (let level = 1; level < levels.length; level++) {
      const [W, H, w, h] = [level - 1, level].flatMap((n) => [Math.max(width >> n, 1), Math.max(height >> n, 1)]);
      const expected = Array.from({ length: w * h }, (_, at) => {
        const [x, y] = [at % w, Math.floor(at / w)];
        let sum = 0;
        for (let j = 2 * y; j < Math.min(2 * y + 3, H); j++) {
          for (let i = 2 * x; i < Math.min(2 * x + 3, W); i++)
            sum += levels[level - 1][j * W + i] * overlap(i, x, W / w) * overlap(j, y, H / h);
        }
        return sum;
      });
      expect(largestDifference(levels[level], expected)).toBeLessThan(1e-6);
    }
  });

  test('mip levels mix colour as light, leave out clear pixels, and keep normals at length 1', async () => {
    const smallest = async (...samples) => {
      const bytes = await encodeImage({ width: 2, height: 1, data: Float32Array.from(samples) }, 'ktx2', {
        color: true,
      });
      return [...decodeKtx2(bytes).levels[1]].map((sample) => Math.round(255 * sample));
    };
    expect(await smallest(0, 0, 0, 1, 1, 1)).toEqual([188, 188, 188, 255]);
    expect(await smallest(1, 0, 0, 1, 0, 1, 0, 0)).toEqual([255, 0, 0, 128]);
    const { levels } = await exportOne(LOPSIDED, {
      file: 'a.ktx2',
      map: 'normal',
      normalStrength: 3,
      depth: 32,
      ...SIZE,
    });
    expect(Math.hypot(...levels[3].subarray(0, 3).map((part) => 2 * part - 1))).toBeCloseTo(1, 5);
  });

  const TIGHT = { kind: 'noise', levels: [0.55, 0.6] };

  test.each([
    ['a value map', TIGHT],
    ['a signed one', { ...TIGHT, signed: true, levels: [0.1, 0.15] }],
    [
      'a pack',
      { kind: 'pack', channels: { r: TIGHT, g: { ...TIGHT, signed: true }, a: { ...TIGHT, levels: [0.45, 0.4] } } },
    ],
  ])('each 8-bit mip level of %s that is clipped has the mean of the first', async (_, recipe) => {
    const { levels, channels } = await exportOne(recipe, { file: 'a.ktx2', width: 256 });
    expect(levels).toHaveLength(9);
    for (let channel = 0; channel < channels; channel++) {
      const means = levels.map((level) => 255 * mean(level.filter((_, i) => i % channels === channel)));
      expect(largestDifference(means, Array(9).fill(means[0]))).toBeLessThan(0.51);
    }
  });

  test.each([8, 16, 32])('mip levels at %i bits keep their colour under alpha 0', async (depth) => {
    const ramp = [
      [0.5, '#ffffff00'],
      [0.6, '#ffffffff'],
    ];
    const { levels } = await exportOne({ kind: 'noise', ramp }, { file: 'a.ktx2', depth, width: 64, height: 37 });
    expect(levels[2].filter((alpha, i) => i % 4 === 3 && alpha === 0).length).toBeGreaterThan(10);
    for (const level of levels) {
      const colors = level.filter((_, i) => i % 4 < 3);
      expect(largestDifference(colors, Array(colors.length).fill(1))).toBeLessThan(1e-6);
    }
  });

  test.each([
    [16, 16, 3, 5],
    [12, 20, 3, 3],
    [16, 4, 2, 3],
    [9, 8, 1, 4],
    [9, 8, 2, 1],
  ])(
    'an atlas of %i x %i in %i columns has %i levels, which are those of its frames',
    async (width, height, columns, count) => {
      const options = { file: 'a.ktx2', depth: 32, frames: 6, width, height };
      const atlas = await exportOne(LOPSIDED, { ...options, columns });
      const { files } = await exportAll(LOPSIDED, { ...options, layout: 'files' });
      expect(atlas.levels).toHaveLength(count);
      for (const [level, data] of atlas.levels.entries()) {
        const [across, down] = [width >> level, height >> level];
        for (const [k, { levels }] of files.entries()) {
          const image = { width: columns * across, channels: 1, data };
          const cell = crop(image, (k % columns) * across, Math.floor(k / columns) * down, across, down);
          expect(largestDifference(cell, levels[level])).toBeLessThan(1e-6);
        }
      }
    },
  );

  test('can go without mip levels', async () => {
    expect((await exportOne(LOPSIDED, { file: 'a.ktx2', mipmaps: false, ...SIZE })).levels).toHaveLength(1);
  });
});

test("a tree's PBM, as netpbm reads it, is its PNG mask", async () => {
  const tree = { kind: 'tree', width: 45, height: 30, particles: 200, shade: 'mask' };
  const { files } = await exportFiles(tree, { file: 'a.pbm' });
  const plain = execFileSync('pnmtoplainpnm', {
    input: Buffer.from(await files[0].blob.arrayBuffer()),
    encoding: 'utf8',
  });
  const [, header, bits] = /^(P1\s+\d+ \d+)([\s01]+)$/.exec(plain);
  expect(header).toBe('P1\n45 30');
  expect(bits.replace(/\s/g, '')).toBe((await exportOne(tree, { file: 'a.png' })).data.join(''));
});

test('a curve is drawn on a clear background, at its own default size', async () => {
  const { width, height, channels, data } = await exportOne({ kind: 'curve' }, { file: 'a.png' });
  const inked = data.filter((alpha, i) => i % 4 === 3 && alpha > 0.5).length;
  expect([width, height, channels]).toEqual([1024, 512, 4]);
  expect(inked).toBeGreaterThan(width);
  expect(inked).toBeLessThan(0.1 * width * height);
});
