// To fuzz for longer, from other seeds: FUZZ=100 npx vitest run test/recipe/properties --testTimeout 0

import { deflateSync, crc32 as nodeCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeImage } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { planExport } from '../../src/export/index.ts';
import { adler32, crc32, joinAdler32 } from '../../src/recipe/read/checksum.ts';
import { applySettings, recipeLink, stringifyRecipe } from '../../src/recipe/read/index.ts';
import { PROPERTIES } from '../../src/recipe/schema.ts';
import { anyRecipe, isSlowSurface, unlessRefused } from '../support/any-recipe.js';
import { exportOne } from '../support/exported.js';
import { pngWith } from '../support/png-text.js';

const FUZZ = Number(process.env.FUZZ ?? 1);
const runs = (count) => ({ numRuns: count * FUZZ, seed: FUZZ });
const PIXEL = { width: 1, height: 1, data: new Float32Array(1) };

test('any recipe survives JSON, a link and a PNG', async () => {
  const survives = fc.asyncProperty(anyRecipe, async (recipe) => {
    const texts = [
      JSON.stringify(recipe),
      stringifyRecipe(recipe),
      stringifyRecipe(recipe, { pretty: true }),
      recipeLink(recipe),
    ];
    for (const form of [recipe, ...texts, await encodeImage(PIXEL, 'png', { recipe })])
      expect(parseRecipe(form)).toEqual(recipe);
  });
  await fc.assert(survives, runs(200));
});

test('any noise, surface or pack of them gives finite values', async () => {
  const parts = (recipe) => (recipe.kind === 'pack' ? Object.values(recipe.channels) : [recipe]);
  const isQuick = (recipe) =>
    parts(recipe).length > 0 &&
    parts(recipe).every((part) => ['noise', 'surface'].includes(part.kind) && !isSlowSurface(part));
  const finite = fc.asyncProperty(anyRecipe.filter(isQuick), async (recipe) => {
    const { data } = await exportOne(recipe, { file: 'a.exr', width: 5, height: 3 });
    expect(data.every(Number.isFinite)).toBe(true);
  });
  await fc.assert(finite, runs(100));
});

/** Bytes put in, taken out or overwritten, and perhaps the end cut off. */
const anyDamage = fc
  .array(
    fc.tuple(
      fc.nat(),
      fc.constantFrom(0, 1, 1, 4, Infinity),
      fc.oneof(
        fc.uint8Array({ maxLength: 4 }),
        fc.constantFrom(...'"{}[],:\\-e0\u00a0', '/*', '//', 'null', '1e999').map((text) => Buffer.from(text)),
      ),
    ),
    { maxLength: 3 },
  )
  .map(
    (edits) => (whole) =>
      edits.reduce((bytes, [place, removed, added]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
      }, Buffer.from(whole)),
  );

/** Damage inside a checksum reaches the readers behind it, and damage outside tests the wrapping. */
const WRAPPINGS = [
  (json, damage) => damage(json),
  (json, damage) => damage(Buffer.from(`\ufeff${json}`, 'utf16le')),
  (json, damage) => `#recipe=${deflateSync(damage(json)).toString('base64url')}`,
  (json, damage) => `#recipe=${damage(deflateSync(json)).toString('base64url')}`,
  (json, damage) => damage(`#recipe=${deflateSync(json).toString('base64url')}`),
  (json, damage) => damage(pngWith('tEXt', 'pollen\0', json)),
  (json, damage) => pngWith('zTXt', 'pollen\0', damage(Buffer.concat([Buffer.of(0), deflateSync(json)]))),
  (json, damage) => pngWith('iTXt', 'pollen\0', damage(`\0\0\0\0${json}`)),
];

function expectRecipeOrRefusal(read) {
  const recipe = unlessRefused(read);
  if (recipe) expect(parseRecipe(JSON.stringify(recipe))).toEqual(recipe);
}

test('any bytes give a recipe or a RecipeError', () => {
  const damaged = fc
    .tuple(anyRecipe, fc.constantFrom(...WRAPPINGS), anyDamage)
    .map(([recipe, wrap, damage]) => wrap(stringifyRecipe(recipe), damage));
  const anyInput = fc.oneof({ arbitrary: damaged, weight: 5 }, fc.uint8Array(), fc.json());
  fc.assert(
    fc.property(anyInput, (input) => expectRecipeOrRefusal(() => parseRecipe(input))),
    runs(1000),
  );
});

const NAMES = [
  ...new Set(Object.values(PROPERTIES).flatMap(Object.keys)),
  'r',
  'stops',
  'strength',
  '0',
  '1',
  '__proto__',
];

test('any settings give a recipe or a RecipeError', () => {
  const path = fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 3 });
  const setting = fc
    .tuple(path, fc.oneof(fc.json({ maxDepth: 2 }), fc.string(), fc.nat(9)))
    .map(([keys, value]) => `${keys.join('.')}=${value}`);
  const settings = fc.array(fc.oneof(setting, setting, fc.string()), { maxLength: 2 });
  fc.assert(
    fc.property(anyRecipe, settings, (recipe, given) => expectRecipeOrRefusal(() => applySettings(recipe, given))),
    runs(300),
  );
});

test('any value in any field or export option gives a result or a RecipeError', () => {
  const anything = fc.anything({
    withBigInt: true,
    withTypedArray: true,
    withNullPrototype: true,
    withSparseArray: true,
    maxDepth: 2,
  });
  const option = fc.constantFrom('file', 'width', 'frames', 'chunks', 'chunk', 'depth', 'map', 'layout', 'grid');
  const holds = fc.property(anyRecipe, fc.constantFrom(...NAMES), option, anything, (recipe, field, name, value) => {
    expectRecipeOrRefusal(() => parseRecipe({ ...recipe, [field]: value }));
    const plan = unlessRefused(() => planExport(recipe, { file: 'a.png', [name]: value }));
    if (plan) expect(plan.files.length).toBeGreaterThan(0);
  });
  fc.assert(holds, runs(300));
});

test("the checksums are zlib's", () => {
  const run = fc.oneof(
    fc.uint8Array({ maxLength: 9000, size: 'max' }),
    fc.nat(70_000).map((length) => new Uint8Array(length).fill(255)),
  );
  const agree = fc.property(run, run, (first, second) => {
    const both = Buffer.concat([first, second]);
    const packed = deflateSync(both);
    expect(crc32(both)).toBe(nodeCrc32(both));
    expect(joinAdler32(adler32(first), adler32(second), second.length)).toBe(packed.readUInt32BE(packed.length - 4));
  });
  fc.assert(agree, runs(30));
});
