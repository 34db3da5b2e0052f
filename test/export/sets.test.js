import { describe, expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { fieldSource } from '../../src/bake/bake.ts';
import { planExport, streamExport } from '../../src/export/index.ts';
import { crop, largestDifference } from '../support/decode.js';
import { COATED, exportAll, exportOne, LOPSIDED, sampled } from '../support/exported.js';

const SIZE = { width: 48, height: 20 };
const clamp = (value) => Math.min(Math.max(value, 0), 1);
const channelOf = ({ data, channels }, channel) => data.filter((_, i) => i % channels === channel);

/** The decoded maps of a set, by their names. */
async function setOf(recipe, map, options) {
  const { files } = await exportAll(recipe, { file: '{map}.png', depth: 16, map, ...SIZE, ...options });
  return Object.fromEntries(files.map((file) => [file.name.split('.')[0], file]));
}

describe("a material's maps", () => {
  test('hold what a plain model of its layers and formulas gives', async () => {
    const spots = createNoise({ kind: 'noise', ...COATED.nodes.spots });
    const model = (paint) => sampled(COATED.nodes.land, SIZE, (land, x, y) => paint(land(x, y), spots(x, y), x, y));
    const expected = {
      color: model((land, spot) => {
        const green = (clamp(4 * spot - 1) * 128) / 255;
        return [(1 - land) * (1 - green), green, land * (1 - green), clamp(3 * land - 0.8)];
      }),
      emission: model((_land, _spot, x) => [x, (x * 128) / 255, 0]),
      roughness: model((_, spot) => clamp(2 * spot)),
      metallic: model((_land, _spot, _x, y) => y),
    };
    const maps = await setOf(COATED, Object.keys(expected));
    for (const [name, { data }] of Object.entries(maps)) {
      expect.soft(largestDifference(data, expected[name]), name).toBeLessThan(2e-5);
    }
  });

  test("are packed in glTF's order in orm, and in Unity's in mask", async () => {
    const { orm, mask, occlusion, roughness, metallic } = await setOf(COATED, 'orm,mask,occlusion,roughness,metallic');
    expect([0, 1, 2].map((c) => channelOf(orm, c))).toEqual([occlusion.data, roughness.data, metallic.data]);
    expect([0, 1].map((c) => channelOf(mask, c))).toEqual([metallic.data, occlusion.data]);
    const smoothness = roughness.data.map((value) => 1 - value);
    expect(largestDifference(channelOf(mask, 3), smoothness)).toBeLessThan(2e-5);
  });

  test('of a plain noise are the defaults', async () => {
    const maps = await setOf(LOPSIDED, ['roughness', 'metallic', 'emission']);
    expect(Object.values(maps).map(({ data }) => [...new Set(data)])).toEqual([[0.8], [0], [0]]);
  });

  test('take their strength from the relief, unless one is given', async () => {
    const normal = async (recipe, normalStrength) => (await setOf(recipe, 'normal', { normalStrength })).normal.data;
    expect(largestDifference(await normal(COATED), await normal(COATED.nodes.land, 0.3))).toBeLessThan(2e-5);
    expect(largestDifference(await normal(COATED, 1), await normal(COATED.nodes.land, 1))).toBeLessThan(2e-5);
  });
});

describe('a set', () => {
  test.each([
    { file: '{map}.png', width: 2100, height: 70 },
    { file: '{map}.exr', width: 17, height: 9, grid: 'vertex', chunks: [2, 1] },
    { file: '{map}.ktx2', width: 8, frames: 2, layout: 'atlas', columns: 3 },
    { file: '{map}_{frame}.png', width: 16, frames: 2, projection: 'sphere' },
    { file: '{map}.png', width: 16, node: 'spots' },
  ])('with %j has the pixels of each map alone', async (options) => {
    const map = ['value', 'color', 'normal', 'orm'];
    const pixels = async (maps) => (await exportAll(COATED, { ...options, map: maps })).files;
    const together = await pixels(map);
    const alone = (await Promise.all(map.map(pixels))).flat();
    expect(together.length).toBe(alone.length);
    for (const { name, data } of alone) {
      expect(largestDifference(together.find((file) => file.name === name).data, data), name).toBe(0);
    }
  });

  test('reads each pixel once', async () => {
    const rects = [];
    const source = (recipe) => ({ read: (raster, rect) => rects.push(rect) && fieldSource(recipe).read(raster, rect) });
    await exportAll(LOPSIDED, { file: '{map}.png', map: ['value', 'color', 'normal', 'curl'], ...SIZE }, { source });
    expect(rects).toEqual([{ x: -1, y: -1, width: 50, height: 22 }]);
  });

  const tall = { file: '{map}.r16', map: ['value', 'metallic'], width: 2048, height: 512 };

  test('streams its files side by side', async () => {
    const order = [];
    await streamExport({ kind: 'noise', octaves: 1 }, tall, async (name, pieces) => {
      for await (const _ of pieces) order.push(name[0]);
    });
    expect(order.join('')).toMatch(/^(vm|mv){4}$/);
  });

  test('can be saved by a program that takes one file at a time', async () => {
    const sizes = { 'value.r16': 0, 'metallic.r16': 0 };
    let last;
    await streamExport({ kind: 'noise', octaves: 1 }, tall, (name, pieces) => {
      last = Promise.resolve(last).then(async () => {
        for await (const { bytes } of pieces) sizes[name] += bytes.length;
      });
      return last;
    });
    expect(Object.values(sizes)).toEqual([2 ** 21, 2 ** 21]);
  });

  test('stops as a whole when one file cannot be saved', async () => {
    const finished = [];
    const saving = streamExport({ kind: 'noise', octaves: 1 }, tall, async (name, pieces) => {
      for await (const _ of pieces) if (name === 'metallic.r16') throw new Error('no room');
      finished.push(name);
    });
    await expect(saving).rejects.toThrow('no room');
    expect(finished).toEqual([]);
  });
});

describe("an engine's set", () => {
  const namesOf = (recipe, options) => planExport(recipe, options).files.map(({ name }) => name);

  test.each([
    ['unity-urp', 'a_BaseMap a_Normal a_MetallicSmoothness a_Emission a_Height', 'color normal mask emission value'],
    ['unity-hdrp', 'a_BaseMap a_Normal a_MaskMap a_Emissive a_Height', 'color normal mask emission value'],
    ['unreal', 'T_a_BC T_a_N T_a_ORM T_a_E T_a_H', 'color normal orm emission value'],
    ['three', 'a_color a_normal a_orm a_emissive a_displacement', 'color normal orm emission value'],
    [
      'blender',
      'a_base_color a_normal a_roughness a_metallic a_ao a_emission a_height',
      'color normal roughness metallic occlusion emission value',
    ],
  ])('for %s is %s', async (engine, names, maps) => {
    const { files } = await exportAll(COATED, { file: 'in/a.png', engine, width: 8 });
    const normalY = engine === 'unreal' ? 'down' : 'up';
    const plain = await exportAll(COATED, { file: '{map}.png', map: maps.split(' '), normalY, width: 8 });
    expect(files.map(({ name }) => name)).toEqual(names.split(' ').map((name) => `in/${name}.png`));
    expect(files.map(({ bytes }) => bytes)).toEqual(plain.files.map(({ bytes }) => bytes));
  });

  test('has no emission map unless the material glows, and keeps to a name that places {map}', () => {
    expect(namesOf(LOPSIDED, { file: '{map}-a.png', engine: 'unreal' }).join()).toBe(
      'BC-a.png,N-a.png,ORM-a.png,H-a.png',
    );
  });

  test('for Godot has a material for each chunk', () => {
    const names = namesOf(LOPSIDED, { file: 'a.png', engine: 'godot', chunks: [2, 1] });
    expect(names.filter((name) => name.endsWith('.tres'))).toEqual(['a_x0_y0.tres', 'a_x1_y0.tres']);
  });
});

test.each([
  [{ map: 'color,rougness' }, /"rougness".*roughness/],
  [{ map: ['color', 'normal'] }, /2 maps need \{map\} in the file's name, as in "a_\{map\}.png"/],
  [{ file: '{map}.png', map: 'color,Colour' }, /each of them once/],
  [{ map: [] }, /one map or more/],
  [{ file: '{map}.r16', map: 'value,orm' }, /one channel/],
  [{ engine: 'unity' }, /unity-urp/],
  [{ engine: 'godot', map: 'normal' }, /leave out the option map/],
  [{ engine: 'godot', file: 'a.exr' }, /written as .png/],
  [{ engine: 'godot', file: '{map}/a.png' }, /folder's name/],
  [{ engine: 'three', node: 'land,spots' }, /no material/],
  [{ meshCells: 8 }, /only .glb has a mesh/],
  [{ file: 'a.glb', meshCells: 2049 }, /from 1 to 2048/],
  [{ file: 'a.glb', width: 8193 }, /limit in a .glb is 8192/],
  [{ file: 'a.glb', map: 'color' }, /leave out the option map/],
  [{ file: 'a.glb', frames: 4, layout: 'atlas' }, /must be "files"/],
  [{ file: 'a.glb', meshCells: 2, projection: 'sphere' }, /at least 3 x 2 cells/],
])('%j is refused before any work', (options, message) => {
  expect(() => planExport(COATED, { file: 'a.png', ...options })).toThrow(message);
});

describe('occlusion', () => {
  const occlusionOf = (recipe, options) => exportOne(recipe, { file: 'a.exr', map: 'occlusion', ...options });
  const graph = (height) => ({ kind: 'graph', nodes: { height } });

  test.each([
    ['a slope', '3 * x - y', 1],
    ['a peak', '-length(x - 0.5, y - 0.5)', 1],
    // A surface that faces up gets cos² of the sky's light under a horizon at one angle all round, and cos in a groove.
    ['a pit of 45°', 'length(x - 0.5, y - 0.5)', 0.5],
    ['a pit of 60°', 'sqrt(3) * length(x - 0.5, y - 0.5)', 0.25],
    ['a groove of 45°', 'abs(x - 0.5)', Math.SQRT1_2],
  ])('in the middle of %s is within a twentieth of the sky that it loses', async (_, height, expected) => {
    const { data } = await occlusionOf(graph(height), { width: 3, normalStrength: 1 });
    expect(Math.abs(data[4] - expected)).toBeLessThan(0.05 * (1 - expected) + 1e-6);
  });

  test('on a ball is that of the same pit, at any latitude and across the seam', async () => {
    const pits = graph('min(length(x - 0.5, y - 0.5, z + 0.5), length(x - 0.5, y - 0.5 - sqrt(3) / 4, z - 0.25))');
    const image = await occlusionOf(pits, { width: 13, grid: 'vertex', projection: 'sphere', normalStrength: 1 });
    for (const [x, y] of [
      [0, 3],
      [12, 3],
      [6, 1],
    ]) {
      expect(Math.abs(crop(image, x, y, 1, 1)[0] - 0.5)).toBeLessThan(0.04);
    }
  });

  test('is the same at any size, in chunks, and at opposite edges of a tile of any shape', async () => {
    const tile = { ...LOPSIDED, tile: true };
    const common = { grid: 'vertex', normalStrength: 1 };
    const small = await occlusionOf(tile, { width: 15, height: 11, ...common });
    const large = await occlusionOf(tile, { width: 141, height: 101, ...common });
    const corner = await occlusionOf(tile, { width: 8, height: 6, chunks: [2, 2], chunk: [1, 1], ...common });
    const everyTenth = large.data.filter((_, i) => (i % 141) % 10 === 0 && Math.floor(i / 141) % 10 === 0);
    expect(Math.min(...small.data)).toBeLessThan(0.7);
    expect(largestDifference(small.data, everyTenth)).toBeLessThan(1e-5);
    expect(largestDifference(corner.data, crop(small, 7, 5, 8, 6))).toBe(0);
    expect(largestDifference(crop(large, 0, 0, 141, 1), crop(large, 0, 100, 141, 1))).toBeLessThan(1e-4);
    expect(largestDifference(crop(large, 0, 0, 1, 101), crop(large, 140, 0, 1, 101))).toBeLessThan(1e-4);
  });
});

describe('a curl map', () => {
  test.each([
    ['up', 1],
    ['down', -1],
  ])('with Y %s holds the slopes, turned', async (normalY, signY) => {
    const { data } = await exportOne(LOPSIDED, { file: 'a.exr', map: 'curl', normalY, normalStrength: 0.1, ...SIZE });
    const step = 1 / SIZE.width;
    const expected = sampled(LOPSIDED, SIZE, (noise, x, y) => [
      0.5 + (0.05 * (noise(x, y + step) - noise(x, y - step))) / (2 * step),
      0.5 - (0.05 * signY * (noise(x + step, y) - noise(x - step, y))) / (2 * step),
      0,
    ]);
    expect(largestDifference(data, expected)).toBeLessThan(1e-5);
  });

  test('of a tile has no sources or sinks, across its edges too', async () => {
    const { data } = await exportOne({ ...LOPSIDED, tile: true }, { file: 'a.exr', map: 'curl', width: 32 });
    const at = (x, y, channel) => data[3 * (32 * (y & 31) + (x & 31)) + channel];
    const outflows = Array.from({ length: 32 * 32 }, (_, i) => {
      const [x, y] = [i % 32, i >> 5];
      return at(x + 1, y, 0) - at(x - 1, y, 0) + at(x, y - 1, 1) - at(x, y + 1, 1);
    });
    expect(Math.max(...channelOf({ data, channels: 3 }, 0))).toBeGreaterThan(0.7);
    expect(Math.max(...outflows.map(Math.abs))).toBeLessThan(1e-5);
  });

  test('that is clipped is told a strength that fits', async () => {
    const notesAt = async (normalStrength) =>
      (await exportAll(LOPSIDED, { file: 'a.png', map: 'curl', normalStrength, ...SIZE })).notes;
    const [note] = await notesAt(2);
    expect(await notesAt(Number(/clipped.*strength ([\d.]+),/.exec(note)[1]))).toEqual([]);
  });

  test('is what the note on a one-way flow points to', async () => {
    expect((await exportAll(LOPSIDED, { file: 'a.png', map: 'flow', ...SIZE })).notes.join()).toMatch(/a curl map/);
  });
});

test("a sphere's normals are those of the raised ball, in east and north, at the poles too", async () => {
  const smooth = { ...LOPSIDED, frequency: 2, octaves: 1 };
  const [noise, strength, step] = [createNoise(smooth), 0.3, 1e-5];
  const options = { file: 'a.exr', map: 'normal', projection: 'sphere', grid: 'vertex', normalStrength: strength };
  const image = await exportOne(smooth, { ...options, width: 513 });
  const radius = (way) => {
    const [x, y, z] = way.map((part) => (0.5 * part) / Math.hypot(...way));
    return 0.5 + strength * noise(0.5 + x, 0.5 + y, z);
  };
  for (const row of [0, 1, 40, 128, 200, 256]) {
    for (const column of [0, 100, 256, 333, 512]) {
      const [longitude, latitude] = [2 * Math.PI * (column / 512 - 0.5), Math.PI * (0.5 - row / 256)];
      const [sin, cos] = [Math.sin(longitude), Math.cos(longitude)];
      const up = [Math.cos(latitude) * sin, Math.sin(latitude), Math.cos(latitude) * cos];
      const north = [-Math.sin(latitude) * sin, Math.cos(latitude), -Math.sin(latitude) * cos];
      const lean = (way) => (1 - radius(up.map((part, i) => part + step * way[i])) / radius(up)) / step;
      const normal = [lean([cos, 0, -sin]), lean(north), 1];
      const expected = normal.map((part) => 0.5 + (0.5 * part) / Math.hypot(...normal));
      expect(largestDifference(crop(image, column, row, 1, 1), expected), `${column}, ${row}`).toBeLessThan(1e-3);
    }
  }
});
