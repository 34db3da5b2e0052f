// Many faults lie between two features, so this draws whole requests at random and checks what must always hold.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { fieldSource } from '../../src/bake/bake.ts';
import { checkRecipe } from '../../src/compiler/check.ts';
import { imageRaster } from '../../src/raster/raster.ts';
import { FRACTALS } from '../../src/recipe/fractal.ts';
import { BASES } from '../../src/recipe/kinds/noise.ts';
import { anyRecipe, isSlowSurface } from '../support/any-recipe.js';
import { crop, largestDifference } from '../support/decode.js';
import { exportAll } from '../support/exported.js';
import { randomNumbers } from '../support/noise-cases.js';
import { mean } from '../support/statistics.js';
import { following, settingsIn } from './advice.js';

/** Set SEED to draw other requests. */
const seed = Number(process.env.SEED ?? 1);

const oneOf = fc.constantFrom;
const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const sometimes = (value) => fc.oneof(fc.constant(undefined), fc.constant(undefined), value);

const anyNoise = (dimensions) =>
  fc
    .record({
      kind: oneOf('noise'),
      seed: between(0, 3),
      basis: oneOf(...BASES),
      cell: oneOf('nearest', 'edge', 'value'),
      dimensions,
      fractal: oneOf('fbm', ...FRACTALS),
      frequency: oneOf(1, 2.6, 4, [3, 5, 2], [7, 0.6], 30),
      octaves: oneOf(1, 2.5, 3),
      signed: fc.boolean(),
      normalize: oneOf(true, true, false),
      origin: oneOf([], [0.3, -1.7, 0.4, 2]),
      tile: fc.boolean(),
      warp: sometimes(oneOf({ strength: 0.3, frequency: 3 })),
      antialias: oneOf(false, false, false, true),
      levels: oneOf([0, 1], [0, 1], [0.4, 0.6], [0.8, 0.1]),
    })
    .filter((noise) => noise.basis !== 'gabor' || noise.dimensions !== 4);
const anySurface = fc.record({
  kind: oneOf('surface'),
  seed: between(0, 3),
  sigma: oneOf(0.2, 1, 3),
  iterations: between(1, 6),
  tile: fc.boolean(),
  normalize: fc.boolean(),
});
const anyTree = fc.record({
  kind: oneOf('tree'),
  seed: between(0, 3),
  method: oneOf('lattice', 'free'),
  particles: between(0, 60),
  width: oneOf(24),
  height: oneOf(18),
  shade: oneOf('age', 'weight', 'mask', 'mountain'),
  draw: oneOf('particles', 'branches'),
});

/** Two stops, and the same as numbers. */
const RAMPS = new Map([
  [['#ff3300', '#0066ff'], (t) => [1 - t, 0.2 + 0.2 * t, t]],
  [['#ff330000', '#0066ffff'], (t) => [1 - t, 0.2 + 0.2 * t, t, t]],
]);
const DEPTHS = { png: [8, 16], exr: [16, 32], ktx2: [8, 16, 32], r16: [16], raw: [16], r32: [32] };

/** A recipe and options that can be exported together. */
function drawRequest(draw) {
  const pick = (...choices) => draw(fc.noBias(oneOf(...choices)));
  const format = pick('png', 'png', 'exr', 'ktx2', 'ktx2', 'ktx2', pick('r16', 'raw', 'r32'));
  const headerless = format.startsWith('r');
  const [sphere, count, grid] = [pick(false, false, false, true), pick(0, 0, 1, 3, 4, 6), pick('pixel', 'vertex')];
  const map = headerless ? 'value' : pick('value', 'value', 'color', ...(sphere ? [] : ['normal', 'flow']));

  const deep = anyNoise(oneOf(3, 4));
  const field = sphere ? deep : fc.oneof(deep, anyNoise(between(1, 2)), anySurface, anyTree);
  const first = draw(count ? deep : field);
  const others = () => draw(fc.record({ g: sometimes(field), b: sometimes(oneOf(first)), a: sometimes(field) }));
  const recipe =
    map === 'value' && !headerless && pick(false, true)
      ? { kind: 'pack', seed: pick(0, 5), channels: { r: first, ...others() } }
      : { ...first, ramp: pick(...RAMPS.keys()) };

  const chunks = pick(undefined, undefined, [2, 1], [2, 3]);
  const [across, down] = chunks ?? [1, 1];
  const side = () => pick(1, 4, 8, 12, draw(between(2, 21)));
  const unit = draw(between(1, 5));
  const [width, height] = sphere ? [2 * down * unit, across * unit] : [side(), side()];
  const shared = grid === 'vertex' ? 1 : 0;
  const layout = count ? pick('atlas', 'files', format === 'ktx2' || headerless ? 'volume' : 'atlas') : undefined;
  const options = {
    file: `a.${format}`,
    width: width + shared,
    height: height + shared,
    depth: pick(...DEPTHS[format]),
    projection: sphere ? 'sphere' : 'flat',
    [pick('frames', 'slices')]: count || undefined,
    columns: layout === 'atlas' ? pick(1, 2, 4) : undefined,
    normalY: map === 'normal' || map === 'flow' ? pick('up', 'down') : undefined,
    ...{ map, grid, chunks, layout },
  };
  return { recipe, options };
}

const clamp = (value) => Math.min(Math.max(value, 0), 1);
const toLight = (srgb) => (srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4);
const floorOf = (field) => (field?.fractal === 'fbm' && field.signed && field.normalize ? -1 : 0);

/** What a request means, worked out from the manual. */
function interpret({ recipe, options }) {
  const { file, width, height, depth, grid, projection, chunks = [1, 1], frames, slices } = options;
  const format = file.slice(2);
  const shared = grid === 'vertex' ? 1 : 0;
  const count = frames ?? slices;
  const pack = recipe.kind === 'pack' && recipe.channels;
  const channels = pack && [pack.r, pack.g, pack.b, ...(pack.a ? [pack.a] : [])];
  const fields = pack ? channels.map((field) => field && { ...field, seed: field.seed + recipe.seed }) : [recipe];
  return {
    ...options,
    format,
    shared,
    colorAt: RAMPS.get(recipe.ramp),
    fields: fields.map((field) => field && checkRecipe(field)),
    floats: format === 'exr' || depth === 32 || (format === 'ktx2' && depth === 16),
    depths: count ? Array.from({ length: count }, (_, k) => (k + 0.5) / count) : [0],
    world: {
      width: chunks[0] * (width - shared) + shared,
      height: chunks[1] * (height - shared) + shared,
      grid,
      projection,
    },
  };
}

/** A field over the whole world and one pixel around it, as a function of a column and a row. */
async function readField(field, world, z) {
  if (!field) return () => 0;
  const rect = { x: -1, y: -1, width: world.width + 2, height: world.height + 2 };
  const values = await fieldSource(field).read(imageRaster({ ...world, z }), rect);
  return (x, y) => values[(y + 1) * rect.width + x + 1];
}

/** The sampler's value at a pixel. */
function samplerAt(field, { world, shared }, z) {
  const [across, down] = [world.width - shared, world.height - shared];
  const sphere = world.projection === 'sphere';
  const noise = createNoise(field, { aspect: sphere ? 1 : across / down });
  return (column, row) => {
    const [x, y] = [column, world.height - 1 - row].map((pixels) => (pixels + (1 - shared) / 2) / across);
    if (!sphere) return noise(x, y, z);
    const [longitude, latitude] = [2 * Math.PI * (x - 0.5), Math.PI * (2 * y - 0.5)];
    const radius = Math.cos(latitude) / 2;
    return noise(0.5 + radius * Math.sin(longitude), 0.5 + Math.sin(latitude) / 2, z + radius * Math.cos(longitude));
  };
}

/** What a file should hold for a pixel, before rounding. */
function pixelOf({ map, fields, floats, format, normalY, world, shared, colorAt }, values, x, y) {
  const share = (channel) => (values[channel](x, y) - floorOf(fields[channel])) / (1 - floorOf(fields[channel]));
  const signY = normalY === 'down' ? -1 : 1;
  if (map === 'value') return values.map((at, channel) => (floats ? at(x, y) : clamp(share(channel))));
  if (map === 'flow') {
    const angle = 2 * Math.PI * share(0);
    return [(1 + Math.cos(angle)) / 2, (1 + signY * Math.sin(angle)) / 2, 0];
  }
  if (map === 'normal') {
    const [[at], rise] = [values, (0.25 * (world.width - shared)) / 2];
    const normal = [rise * (at(x - 1, y) - at(x + 1, y)), signY * rise * (at(x, y + 1) - at(x, y - 1)), 1];
    return normal.map((part) => (1 + part / Math.hypot(...normal)) / 2);
  }
  const color = colorAt(clamp(share(0)));
  const weight = format === 'exr' ? (color[3] ?? 1) : 1;
  return color.map((part, c) => (floats && c < 3 ? toLight(part) * weight : part));
}

/** How far rounding may move a sample: half a step, or a whole one where it is dithered. */
function roundingOf({ floats, depth, map }, sample) {
  const float32 = 2 ** -21 * Math.max(Math.abs(sample), 1);
  if (floats) return float32 + (depth === 16 ? 2 ** -11 * Math.abs(sample) : 0);
  return float32 + (map === 'color' && depth === 8 ? 1 : 0.5) / (2 ** depth - 1);
}

/** Each slice of each chunk in the files: where it belongs in the world, and its pixels. */
function cellsOf({ width, height, shared, layout, columns = 1, depths }, files) {
  return files.flatMap((file) => {
    const [, column = 0, row = 0, frame] = /^a(?:_x(\d)_y(\d))?(?:_(\d{4}))?\./.exec(file.name);
    const image = { ...file, width: columns * width };
    return (layout === 'files' ? [Number(frame)] : [...depths.keys()]).map((slice, place) => ({
      slice,
      left: column * (width - shared),
      top: row * (height - shared),
      pixel: (x, y) => crop(image, (place % columns) * width + x, Math.floor(place / columns) * height + y, 1, 1),
    }));
  });
}

function* pixelsOf({ width, height }) {
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) yield [x, y];
}

function checkAgainstSampler(request, values) {
  for (const [channel, field] of request.fields.entries()) {
    // Points have no size, so the sampler does not antialias.
    if (field?.kind !== 'noise' || field.antialias) continue;
    for (const [slice, z] of request.depths.entries()) {
      const [baked, sampled] = [values[slice][channel], samplerAt(field, request, z)];
      const errors = [...pixelsOf(request.world)].map(([x, y]) => Math.abs(baked(x, y) - sampled(x, y)));
      expect(Math.max(...errors), 'from the sampler').toBeLessThan(2e-4);
    }
  }
}

/** Checks each pixel of each file, and gives the slices of the world as the files have them. */
function checkPixels(request, files, values) {
  const worlds = request.depths.map(() => Array.from({ length: request.world.height }, () => []));
  for (const { slice, left, top, pixel } of cellsOf(request, files)) {
    for (const [x, y] of pixelsOf(request)) {
      const [found, expected] = [pixel(x, y), pixelOf(request, values[slice], left + x, top + y)];
      // KTX2 gives three channels an opaque fourth.
      if (request.format === 'ktx2' && expected.length === 3) expected.push(1);
      const fits = found.every((sample, c) => Math.abs(sample - expected[c]) <= roundingOf(request, expected[c]));
      if (!fits || found.length !== expected.length) expect(found, `pixel ${left + x}, ${top + y}`).toEqual(expected);
      const neighbours = worlds[slice][top + y][left + x];
      if (neighbours) expect(found, 'a border that two chunks share').toEqual(neighbours);
      worlds[slice][top + y][left + x] = found;
    }
  }
  expect(worlds.flat(2)).toHaveLength(request.depths.length * request.world.width * request.world.height);
  return worlds;
}

function checkEdges({ grid, projection, fields }, worlds) {
  if (grid !== 'vertex') return;
  for (const rows of worlds) {
    for (const [channel, field] of fields.entries()) {
      const own = (pixel) => (fields.length > 1 ? pixel[channel] : pixel);
      const column = (x) => rows.map((row) => own(row.at(x)));
      if (field?.tile || projection === 'sphere') expect(column(-1), 'the last column').toEqual(column(0));
      if (field?.tile && projection === 'flat') expect(rows.at(-1).map(own), 'the last row').toEqual(rows[0].map(own));
    }
  }
}

/** Each cell of each mip level has the mean that it has in the first, and normals keep their length. */
function checkMips(request, { width, height, channels, levels }) {
  const { map, floats, layout } = request;
  const [columns, rows] = layout === 'atlas' ? [width / request.width, height / request.height] : [1, 1];
  const averageable = (pixel) =>
    map === 'color' ? pixel.map((part, c) => (c < 3 ? (floats ? part : toLight(part)) * pixel[3] : part)) : pixel;
  const meansOf = (data, level) => {
    const image = { width: Math.max(width >> level, 1), height: Math.max(height >> level, 1), channels, data };
    const cell = { width: image.width / columns, height: image.height / rows };
    expect([cell.width % 1, cell.height % 1], 'parts of a pixel in a cell').toEqual([0, 0]);
    return [...pixelsOf({ width: columns, height: rows })].flatMap(([i, j]) => {
      const pixels = [...pixelsOf(cell)].map(([x, y]) => crop(image, i * cell.width + x, j * cell.height + y, 1, 1));
      return Array.from({ length: channels }, (_, c) => mean(pixels.map((pixel) => averageable(pixel)[c])));
    });
  };
  const step = roundingOf(request, Math.max(...levels[0].map(Math.abs), 1));
  for (const [level, data] of levels.entries()) {
    if (map === 'normal') {
      for (let at = 0; at < data.length; at += 4) {
        const length = Math.hypot(...data.subarray(at, at + 3).map((part) => 2 * part - 1));
        if (Math.abs(length - 1) > 2 * Math.sqrt(3) * step) expect(length, "a normal's length").toBe(1);
      }
    } else {
      // Both levels are rounded.
      expect(largestDifference(meansOf(data, level), meansOf(levels[0], 0)), `mip ${level}`).toBeLessThan(2 * step);
    }
  }
}

/** Once its advice is followed, a note is gone. */
async function checkAdvice({ recipe, options }, notes) {
  // The first words of a note, and the first field that it advises to set.
  const topic = (note) => `${note.replace(/^[^a-z]+/, '').slice(0, 20)} ${settingsIn(note)[0]?.split('=')[0]}`;
  for (const note of notes.filter((text) => settingsIn(text).length > 0)) {
    const after = await exportAll(following(note, recipe), options);
    expect(after.notes.map(topic), `${note}\n${after.notes}`).not.toContain(topic(note));
  }
}

async function checkRequest(drawn) {
  const request = interpret(drawn);
  const { files, notes } = await exportAll(drawn.recipe, drawn.options);
  const readSlice = (z) => Promise.all(request.fields.map((field) => readField(field, request.world, z)));
  const values = await Promise.all(request.depths.map(readSlice));
  checkAgainstSampler(request, values);
  checkEdges(request, checkPixels(request, files, values));
  if (request.format === 'ktx2' && request.layout !== 'volume') for (const file of files) checkMips(request, file);
  await checkAdvice(drawn, notes);
}

test('any export holds its field, joins up at edges, keeps its mean in each mip level and gives advice that works', async () => {
  const random = randomNumbers(seed);
  const draw = (arbitrary) =>
    fc.sample(arbitrary, { seed: Math.floor(random() * 2 ** 31), numRuns: 1, unbiased: true })[0];
  for (const drawn of Array.from({ length: 200 }, () => drawRequest(draw))) {
    await checkRequest(drawn).catch((cause) => {
      throw new Error(JSON.stringify(drawn), { cause });
    });
  }
});

test('any noise or surface that the schema allows gives finite floats, and notes whose settings it allows too', async () => {
  const anyOptions = fc.record({
    file: oneOf('a.exr', 'a.ktx2'),
    map: oneOf('value', 'color', 'normal', 'flow'),
    grid: oneOf('pixel', 'vertex'),
    width: between(2, 12),
    height: between(2, 12),
  });
  const noises = anyRecipe.filter((recipe) => ['noise', 'surface'].includes(recipe.kind) && !isSlowSurface(recipe));
  for (const [recipe, options] of fc.sample(fc.tuple(noises, anyOptions), { seed, numRuns: 200 })) {
    const { files, notes } = await exportAll(recipe, options);
    const request = JSON.stringify({ recipe, options, notes });
    expect(files[0].data.every(Number.isFinite), request).toBe(true);
    for (const note of notes) expect(() => following(note, recipe), request).not.toThrow();
  }
});
