// The user's own images in the editor.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createNoise, encodeImage, readBitmap, recipeLink } from '../../dist/lib/index.js';
import { settled, startEditor } from '../support/editor.js';
import { addressRecipe, COARSE, control, expectRecipe, gapOnScreen, grey, press, SMALL } from './user.js';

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
