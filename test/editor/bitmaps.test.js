// The user's own images in the editor.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createNoise, encodeImage, parseRecipe, readBitmap, recipeLink } from '../../dist/lib/index.js';
import { downloaded, settled, startEditor } from '../support/editor.js';
import {
  addressRecipe,
  COARSE,
  control,
  drop,
  expectMessage,
  expectRecipe,
  gapOnScreen,
  grey,
  press,
  SMALL,
  type,
} from './user.js';

/** A smooth picture with no symmetry. A grain that cannot be seen makes its samples long. */
function pngOf(side, grain = 0, options = {}) {
  const data = Float32Array.from({ length: side * side }, (_, n) => {
    const [x, y] = [(n % side) / side, Math.floor(n / side) / side];
    return 0.1 + 0.5 * x * x + 0.3 * y + grain * Math.sin(n * n);
  });
  return encodeImage({ width: side, height: side, data }, 'png', options);
}

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(() => editor.close());
afterEach(async () => {
  expect(page.errors).toEqual([]);
  await page.context().close();
});

async function open(recipe) {
  page = await editor.open({ ...SMALL, ...COARSE, hash: recipeLink(recipe) });
}

async function expectPicture(recipe) {
  await settled(page);
  await expect.poll(() => gapOnScreen(page, grey(createNoise(recipe))), { timeout: 30_000 }).toBeLessThan(3);
}

/** Answers the browser's list of files, which `action` opens. */
async function choose(name, bytes, action) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await chooser.setFiles({ name, mimeType: 'image/png', buffer: Buffer.from(bytes) });
}

test('a bitmap opens and is drawn, and its row puts another file in its place', async () => {
  const bitmap = await readBitmap(await pngOf(4), { name: 'coarse.png' });
  await open(bitmap);
  await expectPicture(bitmap);
  await choose('fine.png', await pngOf(32), () => press(page, 'coarse.png'));
  await expectRecipe(page, { file: 'fine.png', pixels: { width: 32 } });
  await expectPicture(addressRecipe(page));
});

test('Add a node asks for the file, and names the node after it', async () => {
  await open({ kind: 'graph', nodes: { land: 'x' } });
  await press(page, 'Add a node');
  await control(page, 'combobox', 'Search').fill('heightmap');
  await choose('logo v2.png', await pngOf(8), () => page.getByRole('option', { name: /^bitmap/ }).click());
  await expectRecipe(page, { nodes: { logo: { kind: 'bitmap', file: 'logo v2.png', pixels: { width: 8 } } } });
});

const NOISE = { kind: 'noise', frequency: 2, octaves: 2 };

test('a large image outlasts undo, a reload and a named save, and is in the download but not the address', async () => {
  const bytes = await pngOf(300, 0.001);
  const bitmap = await readBitmap(bytes, { name: 'land.png' });
  await open(NOISE);
  await drop(page, 'land.png', bytes);
  await expectRecipe(page, { kind: 'bitmap', file: 'land.png' });
  expect(addressRecipe(page).pixels).toBeUndefined();
  await type(page, 'Levels high', '2');
  await expectRecipe(page, { levels: [0, 2] });
  await expectPicture({ ...bitmap, levels: [0, 2] });
  expect(await page.evaluate(() => JSON.stringify(localStorage).length)).toBeLessThan(5000);

  await page.reload();
  await expectPicture({ ...bitmap, levels: [0, 2] });
  await press(page, 'Undo');
  await expectPicture(bitmap);
  await press(page, 'Save and share');
  expect(parseRecipe((await downloaded(page, () => press(page, 'Download JSON'))).bytes)).toEqual(bitmap);
  await control(page, 'textbox', 'Name').last().fill('Mine');
  await press(page, 'Save');
  await expectMessage(page, /Saved/);
  await press(page, 'Apply');
  await expectPicture(bitmap);

  await page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.removeItem('pollen.history')));
  await page.goto('about:blank');
  await page.goto(editor.url);
  await press(page, 'Save and share');
  await press(page, 'Mine');
  await expectPicture(bitmap);
});

test('a recipe without its samples asks for the file by name, and keeps the rest', async () => {
  const recipe = { kind: 'graph', nodes: { land: { kind: 'bitmap', file: 'land.png' }, low: '0.7 * land' } };
  await open(recipe);
  await control(page, 'dialog', 'An image is needed').getByText('uses "land.png"').waitFor();
  await choose('renamed.png', await pngOf(16), () => press(page, 'Choose the file…'));
  await expectRecipe(page, { nodes: { land: { pixels: { width: 16 } }, low: '0.7 * land' } });
  await expectPicture(addressRecipe(page));
});

test('a PNG that holds a recipe asks which is meant', async () => {
  const bytes = await pngOf(8, 0, { recipe: { kind: 'graph', nodes: { land: 'y' } } });
  await open(NOISE);
  await drop(page, 'sent.png', bytes);
  await press(page, 'Open its recipe');
  await expectRecipe(page, { nodes: { land: 'y' } });
  await drop(page, 'sent.png', bytes);
  await press(page, 'Use the image');
  await expectRecipe(page, { nodes: { land: 'y', sent: { kind: 'bitmap' } } });
});
