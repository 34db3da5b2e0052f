// What users have stored, and what their programs call. When one of these fails, mend the code: the fixtures only grow.
import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { exportFiles, parseRecipe } from '../../dist/lib/index.js';
import { resolveRamp } from '../../src/recipe/ramps.ts';
import { addressRecipe, COARSE, expectRecipe, press, SMALL } from '../editor/user.js';
import { startEditor } from '../support/editor.js';
import { largestGap } from '../support/noise-cases.js';
import { fingerprint, mapPixels } from './fingerprint.js';
import { corrected, corrections, identity, pinned } from './pinned.js';
import { publicSurface } from './surface.js';

const read = (name) => readFileSync(new URL(`../fixtures/released/${name}`, import.meta.url));
const released = (name) => JSON.parse(read(`${name}.json`));
const stored = released('stored');

test.each(corrected('recipes').map((entry) => [JSON.stringify(entry.recipe), entry]))(
  '%s gives the same',
  async (_, entry) => {
    const { values, pixels } = await fingerprint(entry.recipe);
    expect(values).toEqual(entry.values.map((value) => expect.closeTo(value, 5)));
    expect(largestGap(pixels, entry.pixels)).toBeLessThan(1.6 / 65535);
  },
);

test.each(corrected('maps'))('the map $options.map, $options.projection, is the same', async (entry) => {
  expect(largestGap(await mapPixels(entry.recipe, entry.options), entry.pixels)).toBeLessThan(1.6 / 65535);
});

test('each correction gives its reason, and stands in for pinned values that no other does', () => {
  const known = [...pinned('recipes'), ...pinned('maps')].flat().map(identity);
  const mended = corrections().flatMap(({ entries }) => entries.map(identity));
  expect(corrections().filter(({ reason }) => !reason)).toEqual([]);
  expect(mended.filter((entry, i) => !known.includes(entry) || mended.indexOf(entry) !== i)).toEqual([]);
});

test('defaults and named ramps are as they were', () => {
  const { defaults, ramps } = released('meanings');
  for (const recipe of defaults) expect(parseRecipe({ version: 1, kind: recipe.kind })).toMatchObject(recipe);
  for (const [name, ramp] of Object.entries(ramps)) expect(resolveRamp(name)).toMatchObject(ramp);
});

test('a link opens whole', () => {
  expect(parseRecipe(stored.link)).toMatchObject(stored.recipe);
});

test('an exported PNG opens whole, and gives its own pixels again', async () => {
  const bytes = read('exported.png');
  expect(parseRecipe(bytes)).toMatchObject(stored.recipe);
  const { width, height, data } = decode(bytes);
  const { files } = await exportFiles(parseRecipe(bytes), { file: 'again.png', width, height, depth: 16 });
  expect(largestGap(decode(await files[0].blob.arrayBuffer()).data, data)).toBeLessThanOrEqual(1);
});

test("a browser's history and saves open whole", async () => {
  const editor = await startEditor();
  onTestFinished(editor.close);
  const page = await editor.open({
    ...SMALL,
    ...COARSE,
    before: (blank) => blank.addInitScript((kept) => Object.assign(localStorage, kept), stored.localStorage),
  });
  await press(page, 'Undo');
  await expectRecipe(page, { kind: 'curve', H: 0.3 });
  await press(page, 'Save and share');
  await press(page, stored.recipe.name);
  await expectRecipe(page, { name: stored.recipe.name });
  expect(addressRecipe(page)).toMatchObject(stored.recipe);
});

test.each(pinned('surface').flatMap(Object.entries))('no public name is gone from %s', (part, names) => {
  expect(names.length).toBeGreaterThan(0);
  const now = publicSurface()[part];
  expect(names.filter((name) => !now.includes(name))).toEqual([]);
});
