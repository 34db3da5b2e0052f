// Each note is provoked, its advice is followed, and the new file is measured to see that the fault is gone.

import { describe, expect, test } from 'vitest';
import { exportFiles } from '../../dist/lib/index.js';
import { exportBlobs, planExport } from '../../src/export/index.ts';
import { tallyValues } from '../../src/export/notes/tally.ts';
import { noteText } from '../../src/notes/note.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { crop } from '../support/decode.js';
import { exportAll, exportOne, LOPSIDED } from '../support/exported.js';
import { deviation, mean } from '../support/statistics.js';
import { following, settingsIn } from './advice.js';

const NOISE = { kind: 'noise' };

const channelOf = ({ data, channels }, channel) => data.filter((_, i) => i % channels === channel);
const spanOf = (values) => Math.max(...values) - Math.min(...values);

/** The one note that matches, and the file before and after its advice is followed, when no such note may be left. */
async function follow(recipe, options, pattern) {
  const before = await exportAll(recipe, options);
  const matching = before.notes.filter((text) => pattern.test(text));
  expect(matching, before.notes.join('\n')).toHaveLength(1);
  const [note] = matching;
  const { notes } = await exportBlobs(planExport(recipe, options), {});
  expect(notes.find((each) => noteText(each) === note).settings).toEqual(settingsIn(note));
  const after = await exportAll(following(note, recipe), options);
  expect(after.notes).toEqual(before.notes.filter((text) => text !== note));
  return { note, before: before.files[0], after: after.files[0] };
}

test.each([1, 4096, 4097, 10_000])('a tally of %i values counts each once, in its place', (count) => {
  // Quarters from -0.5 to 1.5, so that every sum is exact.
  const values = Array.from({ length: count }, (_, i) => ((i * 7) % 9) / 4 - 0.5);
  const total = (term) => values.reduce((sum, value, i) => sum + term(value, i), 0);
  expect(tallyValues(Float32Array.from(values), 0, 8)).toEqual({
    count,
    clipped: values.filter((value) => value < 0 || value > 1).length,
    min: Math.min(...values),
    max: Math.max(...values),
    sum: total((value) => value),
    sumOfSquares: total((value) => value * value),
    moment: total((value, i) => value * i),
  });
});

describe('clipping', () => {
  const options = { file: 'a.png', width: 64 };
  const CLIPPED = /% of the pixels are clipped/;

  test.each([
    ['an unnormalised sum', { ...LOPSIDED, normalize: false }],
    ['tight levels', { ...LOPSIDED, levels: [0.45, 0.55] }],
    ['reversed levels', { ...LOPSIDED, levels: [0.55, 0.45] }],
    ['a signed field', { ...LOPSIDED, signed: true, levels: [0.1, 0.2] }],
    ["a pack's channel", { kind: 'pack', channels: { g: { ...LOPSIDED, normalize: false } } }],
  ])('of %s is reported with a fix that works', async (_, recipe) => {
    const { after } = await follow(recipe, options, CLIPPED);
    expect(spanOf(channelOf(after, after.channels === 1 ? 0 : 1))).toBeGreaterThan(0.97);
  });

  test.each([
    [{ normalize: false }, {}],
    [{ normalize: false, sigma: 0.01, seed: 3 }, {}],
    [{ normalize: false, sigma: 500, tile: true }, { height: 9 }],
    [{ normalize: false }, { width: 16, height: 400 }],
    [{ sigma: 3 }, {}],
    [{}, { width: 16, height: 400 }],
  ])('of the surface %j at %j is reported with a fix that works', async (fields, size) => {
    const { after } = await follow({ kind: 'surface', ...fields }, { ...options, ...size }, CLIPPED);
    expect(after.data.filter((value) => value === 0 || value === 1)).toHaveLength(0);
    expect(spanOf(after.data)).toBeGreaterThan(0.45);
  });

  test.each([
    [{ file: 'a.png' }, '.exr', { file: 'a.exr' }],
    [{ file: 'a.raw', slices: 2, layout: 'volume' }, '.r32', { file: 'a.r32' }],
    [{ file: 'a.ktx2', slices: 2, layout: 'volume' }, 'depth 32', { depth: 32 }],
  ])('in %j can be avoided with %s', async (request, floats, change) => {
    const recipe = { ...LOPSIDED, normalize: false };
    expect((await exportAll(recipe, { width: 16, ...request })).notes.at(-1)).toContain(`write floats (${floats})`);
    const { files, notes } = await exportAll(recipe, { width: 16, ...request, ...change });
    expect(notes.join()).not.toMatch(CLIPPED);
    expect(Math.max(...files[0].data)).toBeGreaterThan(1);
  });

  test.each(['age', 'weight', 'mask', 'mountain'])(
    "cannot happen to a tree's %s, which has no setting for it",
    async (shade) => {
      for (const [method, draw] of [
        ['lattice', 'particles'],
        ['free', 'branches'],
      ]) {
        const { data } = await exportOne(
          { kind: 'tree', particles: 500, shade, method, draw },
          { file: 'a.exr', width: 96 },
        );
        expect(data.filter((value) => value < 0 || value > 1)).toHaveLength(0);
      }
    },
  );
});

test.each(['tall', 'tall,ground'])('the advice on --node %s applies to the graph as it was written', async (node) => {
  const nodes = { ground: { kind: 'surface', resolution: 8 }, tall: '3 * x + 0.01 * ground' };
  const recipe = { kind: 'graph', nodes, output: 'ground' };
  const options = { file: 'a.png', width: 32, node };
  const { notes } = await exportAll(recipe, options);
  const [, formula] = /whose formula is (.*\)), or/.exec(notes.find((note) => /clipped/.test(note)));
  const mended = following(notes[0], { ...recipe, nodes: { ...nodes, fitted: formula } });
  const after = await exportAll(mended, { ...options, node: node.replace('tall', 'fitted') });
  expect(after.notes.join()).not.toMatch(/enlarged|remap/);
  expect(spanOf(channelOf(after.files[0], 0))).toBeGreaterThan(0.97);
});

describe('a flow map', () => {
  const options = { file: 'a.png', map: 'flow', width: 96 };
  /** The mean vector, which has length 1 if all agree and 0 if they point every way. */
  const driftOf = (image) => [0, 1].map((channel) => 2 * mean(channelOf(image, channel)) - 1);

  test.each([
    [NOISE, 'left', [-1, 0]],
    [{ ...NOISE, signed: true }, 'left', [-1, 0]],
    [{ ...NOISE, levels: [0, 2] }, 'up', [0, 1]],
    [{ ...NOISE, levels: [1.5, -2.5], basis: 'value' }, 'up', [0, 1]],
    [{ kind: 'surface', sigma: 0.3 }, 'left', [-1, 0]],
  ])('of %j points %s, until the advice is followed', async (recipe, way, [x, y]) => {
    const { before, after } = await follow(recipe, options, new RegExp(`vectors point ${way}`));
    expect(driftOf(before)[0] * x + driftOf(before)[1] * y).toBeGreaterThan(0.7);
    expect(Math.hypot(...driftOf(after))).toBeLessThan(0.25);
  });

  test('of a tree, which has no levels, is not told to set any', async () => {
    const { notes } = await exportAll({ kind: 'tree', particles: 300 }, options);
    expect(notes).toEqual([expect.stringMatching(/point right.*; make it from a noise or a surface$/)]);
  });

  test('may flow one way in one chunk of a world', async () => {
    expect((await exportAll(NOISE, { ...options, chunks: [64, 64], chunk: [3, 3] })).notes).toEqual([]);
  });
});

describe('a pack', () => {
  const options = { file: 'a.png', width: 32 };
  const TREE = { kind: 'tree', width: 32, height: 32, particles: 80, shade: 'mask' };

  test.each([
    [{ r: NOISE, g: NOISE }],
    [{ r: NOISE, g: { ...NOISE, name: 'moss', gain: 3 }, b: { ...NOISE, seed: 1 }, a: NOISE }],
    [{ r: TREE, b: TREE }],
  ])('with twins in %j is told which seeds part them', async (channels) => {
    const { after } = await follow({ kind: 'pack', seed: 4, channels }, options, /is the same picture as r/);
    const pictures = Object.keys(channels).map((name) => channelOf(after, 'rgba'.indexOf(name)).join());
    expect(new Set(pictures).size).toBe(pictures.length);
  });

  test.each([
    [{ r: NOISE, g: { ...NOISE, levels: [1, 0] } }],
    [{ r: TREE, g: { ...TREE, seed: 1 } }],
    [{ r: NOISE, g: { ...NOISE, octaves: 0 }, b: { ...NOISE, octaves: 0 } }],
  ])('of %j has no twins that a seed would part', async (channels) => {
    expect((await exportAll({ kind: 'pack', channels }, options)).notes).toEqual([]);
  });
});

describe('an image that antialias leaves blank', () => {
  test.each([
    [{ frequency: 300 }, { width: 256 }],
    [{ frequency: 250 }, { width: 256 }],
    [{ frequency: [4, 90], tile: true }, { width: 64 }],
    [{ frequency: 30 }, { width: 64, projection: 'sphere' }],
  ])('%j at %j has a pattern after either fix', async (fields, size) => {
    const [recipe, options] = [
      { ...NOISE, antialias: true, octaves: 2, ...fields },
      { file: 'a.exr', ...size },
    ];
    const { note, before, after } = await follow(recipe, options, /is blank/);
    const larger = await exportOne(recipe, { ...options, width: size.width * /(\d+) times as large/.exec(note)[1] });
    expect(deviation(before.data)).toBeLessThan(0.002);
    expect(Math.min(deviation(after.data), deviation(larger.data))).toBeGreaterThan(0.05);
  });

  test('is not one whose later octaves are coarse enough to show', async () => {
    const recipe = { ...NOISE, antialias: true, frequency: 80, lacunarity: 0.5, H: 0 };
    expect((await exportAll(recipe, { file: 'a.png', width: 64 })).notes).toEqual([]);
  });
});

describe('a tiling strip', () => {
  /** A distance has the same slope in every direction, even with one cell across. */
  const TILE = { ...NOISE, basis: 'cellular', dimensions: 2, tile: true, octaves: 1 };
  /** How much faster the image changes downward than across. */
  function squashOf(image) {
    const [width, height] = [image.width - 1, image.height - 1];
    const corner = crop(image, 0, 0, width, height);
    const change = (x, y) => mean(crop(image, x, y, width, height).map((value, i) => Math.abs(value - corner[i])));
    return change(0, 1) / change(1, 0);
  }

  test.each([
    [{}, 1024, 64],
    [{}, 48, 1024],
    [{ basis: 'simplex' }, 1024, 64],
  ])('of %j at %i x %i is squashed, until the advice is followed', async (fields, width, height) => {
    const recipe = { ...TILE, ...fields, frequency: width > height ? 4 : 0.25 };
    const { before, after } = await follow(recipe, { file: 'a.exr', width, height }, /squashes the pattern/);
    expect(Math.abs(Math.log2(squashOf(before)))).toBeGreaterThan(1);
    expect(Math.abs(Math.log2(squashOf(after)))).toBeLessThan(0.5);
  });

  test('keeps its speed along z, and gives up tiling if no frequency fits its pixels', () => {
    const noteOn = (frequency) =>
      planExport({ ...NOISE, tile: true, frequency }, { file: 'a.png', width: 1024, height: 64 }).notes[0].advice;
    expect(noteOn([4, 4, 3])).toContain('set frequency=[16,16,3]');
    expect(noteOn([300, 0.5])).toContain('set tile=false');
  });

  test('is told of its warp too, and has no note when it is square or does not tile', () => {
    const notesOf = (recipe, height) => planExport(recipe, { file: 'a.png', width: 1024, height }).notes.map(noteText);
    const warped = { ...TILE, warp: {} };
    expect(notesOf(warped, 64)).toEqual([
      expect.stringMatching(/4 times; set frequency=16 and warp.frequency=16, or make the image square$/),
    ]);
    expect([notesOf(warped, 1024), notesOf(warped, 256), notesOf({ ...warped, tile: false }, 64)]).toEqual([
      [],
      [],
      [],
    ]);
  });
});

describe('an animation', () => {
  const options = { file: 'a.r32', width: 24, frames: 96 };
  const frameOf = ({ data }, k) => data.subarray((k % 96) * 576, ((k % 96) + 1) * 576);
  /** How much each frame differs from the next, and the last from the first. */
  const speedsOf = (file) =>
    Array.from({ length: 96 }, (_, k) =>
      deviation(frameOf(file, k).map((value, i) => value - frameOf(file, k + 1)[i])),
    );
  const unevenness = (file) => Math.max(...speedsOf(file)) / Math.min(...speedsOf(file));

  test('of value noise pulses, until the advice is followed', async () => {
    const recipe = { ...NOISE, basis: 'value', tile: true, octaves: 1 };
    const { before, after } = await follow(recipe, options, /all but stops/);
    expect(unevenness(before)).toBeGreaterThan(10);
    expect(unevenness(after)).toBeLessThan(3);
    expect(planExport(recipe, { ...options, frames: undefined, slices: 96 }).notes).toHaveLength(1);
  });

  test('that does not loop is told how to, in a pack too', async () => {
    const { before, after } = await follow(NOISE, options, /do not loop/);
    expect(speedsOf(before)[95]).toBeGreaterThan(2 * mean(speedsOf(before)));
    expect(speedsOf(after)[95]).toBeLessThan(1.5 * mean(speedsOf(after)));
    const pack = { kind: 'pack', channels: { r: NOISE, g: { kind: 'surface' }, b: LOPSIDED } };
    const { note } = await follow(pack, { file: 'a.png', width: 8, frames: 2 }, /do not loop/);
    expect(note).toMatch(/set channels.r.tile=true and channels.b.tile=true$/);
  });

  test('in an atlas whose mip levels stop early is told which sizes have more', async () => {
    const atlas = (width) => exportAll({ ...NOISE, tile: true }, { file: 'a.ktx2', width, frames: 4, layout: 'atlas' });
    const [short, full] = [await atlas(20), await atlas(16)];
    expect(short.notes[1]).toMatch(/stop at cells of 5 x 5.*powers of two/);
    expect(full.notes[1]).toMatch(/stop at cells of 1 x 1, so that neighbours do not mix; Godot/);
    expect([short.files[0].levels.length, full.files[0].levels.length]).toEqual([3, 5]);
  });
});

describe('frames of a graph', () => {
  const FLAT = { ...NOISE, dimensions: 2 };

  test.each([
    [true, { out: FLAT }],
    [true, { n: NOISE, out: 'at(n, x, y, 0.5)' }],
    [true, { n: NOISE, out: { kind: 'blur', source: 'n', resolution: 8 } }],
    [true, { n: FLAT, out: 'n + 0 * z' }],
    [true, { n: NOISE, out: 'globe(n)' }, { projection: 'sphere' }],
    [false, { out: NOISE }],
    [false, { n: FLAT, out: 'at(n, x - z, y)' }],
    [false, { out: FLAT }, { map: 'roughness' }, { roughness: 'z' }],
    [true, { out: FLAT }, {}, { roughness: 'z' }],
  ])('are all the same (%s) for %j, and only then have that note', async (isStill, nodes, options, material) => {
    const recipe = { kind: 'graph', nodes, material };
    const { files, notes } = await exportAll(recipe, { file: '{frame}.png', width: 8, frames: 2, ...options });
    expect(files[0].data.join() === files[1].data.join()).toBe(isStill);
    expect(notes.some((note) => /frames are all the same.*; give a noise node 3 dim/.test(note))).toBe(isStill);
  });
});

describe('a file that is much finer than an image node', () => {
  const nodes = { ground: { kind: 'surface', resolution: 16 } };
  const notesOn = (more, options) =>
    planExport({ kind: 'graph', nodes: { ...nodes, ...more } }, { file: 'a.png', width: 64, ...options }).notes;

  test('gains detail when the advice is followed', async () => {
    const { before, after } = await follow({ kind: 'graph', nodes }, { file: 'a.exr', width: 128 }, /enlarged 8 times/);
    const roughness = ({ data }) => deviation(data.slice(2, 128).map((value, i) => value - 2 * data[i + 1] + data[i]));
    expect(roughness(after)).toBeGreaterThan(3 * roughness(before));
  });

  test.each([
    [{}, {}, 64],
    [{}, { width: 63 }],
    [{}, { width: 32, chunks: [4, 4], chunk: [0, 0] }, 128],
    [{}, { width: 8192 }, 4096],
    [{ out: 'slope(ground, 0.01)' }, {}, 64],
    [{ out: 'globe(ground)' }, { projection: 'sphere' }, 64],
    [{ out: 'scatter(ground, 4)' }, {}],
    [{ out: 'repeat(ground, 2)' }, { width: 256 }, 128],
    [{ out: { kind: 'blur', source: 'ground', radius: 0.1, resolution: 16 } }, {}],
  ])('with %j at %j is told to use the resolution %s', (more, options, resolution) => {
    const settings = notesOn(more, options).map((note) => note.settings);
    expect(settings).toEqual(resolution ? [[`nodes.ground.resolution=${resolution}`]] : []);
  });

  test('is told to add noise, where no resolution would do', () => {
    expect(notesOn({}, { width: 16_384 }).map(noteText)).toEqual([expect.stringMatching(/soft; add fine noise/)]);
  });
});

describe('a set for Blender', () => {
  const notesOn = (file, engine = 'blender') => planExport(NOISE, { file, engine }).notes;

  test.each([
    ['metal.png', 'metalset.png'],
    ['out/rough-stone.png', 'out/roughstone.png'],
    ['OldMetal2.png', 'oldmetal2.png'],
    ['{map}_base{seed}.png', '{map}_baseset{seed}.png'],
  ])('named %s is offered the name %s', (file, safe) => {
    expect(notesOn(file).map(({ options }) => options)).toEqual([{ file: safe }]);
    expect([notesOn(safe), notesOn(file, 'godot')]).toEqual([[], []]);
  });

  test.each(['metal/iron.png', 'gunmetal.png', 'trough_{map}.png'])('may be named %s', (file) => {
    expect(notesOn(file)).toEqual([]);
  });
});

describe("a file's name", () => {
  const namesOf = async (recipe, options) => {
    const { files, notes } = await exportFiles(recipe, options);
    return [files.map(({ name }) => name), notes.filter((note) => /name/.test(note))];
  };

  test('has {seed} filled in, for images and figures', async () => {
    expect(await namesOf(LOPSIDED, { file: '{Seed}/a{seed}.png', width: 2 })).toEqual([['11/a11.png'], []]);
    expect(await namesOf({ kind: 'curve', seed: 3 }, { file: '{seed}.csv' })).toEqual([['3.csv'], []]);
  });

  test.each(['%04d', '%d', '####', '$F4', '{frame:04}', '{index}', '<UDIM>'])('keeps %s, with a note', async (mark) => {
    const options = { file: `a${mark}.png`, width: 2, frames: 2 };
    const [names, [note]] = await namesOf(NOISE, options);
    expect(names).toEqual([options.file]);
    expect(note).toContain(`keeps ${mark} as written`);
    const [advised] = /\{\w+\}/.exec(note.split('; ')[1]);
    expect(await namesOf(NOISE, { ...options, file: `a${advised}.png` })).toEqual([['a0000.png', 'a0001.png'], []]);
  });

  test('is offered only what its export can fill in, and has no note for ordinary signs', async () => {
    expect((await namesOf(NOISE, { file: '%04d.png', width: 2 }))[1]).toEqual([
      expect.stringMatching(/write \{seed\}$/),
    ]);
    expect((await namesOf(NOISE, { file: '50%dark #2 $Final.png', width: 2 }))[1]).toEqual([]);
  });
});

test.each([undefined, [2, 2], [3, 1]])(
  'a sphere of the wrong shape in %j chunks is offered a size that works',
  (chunks) => {
    const plan = (width, height) =>
      planExport(NOISE, { file: 'a.png', projection: 'sphere', grid: 'vertex', chunks, width, height });
    const [, width, height] = /such as (\d+)x(\d+)/.exec(messageFrom(() => plan(64, 64)));
    expect(plan(width, height).notes).toEqual([]);
  },
);

function messageFrom(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

test.each(Object.keys(PRESETS).filter((name) => ['noise', 'surface', 'pack'].includes(PRESETS[name].kind)))(
  'the preset %s is exported without a note',
  async (name) => {
    expect((await exportFiles(PRESETS[name], { file: 'a.png', width: 64 })).notes).toEqual([]);
  },
);
