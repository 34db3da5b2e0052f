import { createRequire } from 'node:module';
import { decode } from 'fast-png';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { recipeLink } from '../../src/recipe/read/index.ts';
import { paste, settled, stagePixels, startEditor } from '../support/editor.js';
import { middleOf, nodeUser } from './node-user.js';
import {
  addressRecipe,
  COARSE,
  control,
  difference,
  dragAcross,
  expectMessage,
  expectRecipe,
  gapOnScreen,
  gpuWorker,
  grey,
  press,
  type,
} from './user.js';

const SMOOTH = { kind: 'noise', seed: 5, frequency: 2, octaves: 2 };
const CHAIN = { kind: 'graph', nodes: { land: SMOOTH, flipped: 'invert(land)', end: 'multiply(flipped,  0.50)' } };
const WINDOW = { ...COARSE, viewport: { width: 1000, height: 640 }, reducedMotion: 'reduce' };

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor();
  page = await editor.open({ ...WINDOW, permissions: ['clipboard-read', 'clipboard-write'] });
});
afterAll(() => editor.close());
afterEach(() => expect(page.errors.splice(0)).toEqual([]));

let opened = 0;
/** Under a title of its own, so that no node stays chosen from the test before. */
const start = (recipe) => paste(page, JSON.stringify({ ...recipe, name: `Recipe ${++opened}` }));
const expectNodes = (nodes) => expectRecipe(page, { nodes });
const { named, keys, pick, add, setNumbers, drag, wire } = nodeUser(() => page);

describe('from a plain noise, with mouse and keys alone', () => {
  async function begin(dimensions, { seed, ramp }) {
    await start({ kind: 'noise', dimensions });
    await press(page, 'Combine');
    await type(page, 'Seed', String(seed));
    if (ramp) await control(page, 'combobox', 'Ramp').selectOption(ramp);
    await press(page, 'Node noise');
  }

  async function expectPictureOf(preset) {
    const built = await stagePixels(page);
    await start(preset);
    expect(difference(built, await stagePixels(page))).toBeLessThan(0.01);
  }

  test('the island, with no formula typed', async () => {
    await begin(2, PRESETS.island);
    await setNumbers({ Frequency: 4.5, Octaves: 9, H: 0.8 });
    await press(page, 'Fall off');
    await add('multiply');
    await setNumbers({ B: 1.42 });
    await press(page, 'Node edge');
    await setNumbers({ Fade: 0.8 });
    await expectPictureOf(PRESETS.island);
  });

  test('the dissolve mask, by its wires', async () => {
    await begin(2, PRESETS.dissolve);
    await setNumbers({ Frequency: 5, Octaves: 7, H: 0.7 });
    await control(page, 'checkbox', 'Warp').check();
    await setNumbers({ 'Warp strength': 0.6 });
    await type(page, 'Levels low', '0.25');
    await type(page, 'Levels high', '0.75');
    await press(page, 'Blend');
    await setNumbers({ Share: 0.4 });
    await add('mix');
    await setNumbers({ Share: 0.45 });
    await add('levels');
    await setNumbers({ Low: 0.12, High: 0.88 });
    await add('linear');
    await setNumbers({ Angle: 1.57 });
    await wire('linear', 'b', 'mix');
    await press(page, 'Node detail');
    await control(page, 'combobox', 'Basis').selectOption('cellular');
    await setNumbers({ Frequency: 13, Octaves: 2.5 });
    await type(page, 'Levels low', '0.1');
    await type(page, 'Levels high', '0.65');
    await expectPictureOf(PRESETS.dissolve);
  });

  test('the planet, typed', async () => {
    const preset = PRESETS['ice-planet'];
    await begin(3, preset);
    await type(page, 'Node name', 'plates');
    await setNumbers({ Frequency: 2.6, Octaves: 9, H: 0.8 });
    await control(page, 'checkbox', 'Warp').check();
    await setNumbers({ 'Warp strength': 0.3 });
    await add('noise', 'ridges');
    await control(page, 'combobox', 'Fractal').selectOption('ridged');
    await setNumbers({ Frequency: 7, H: 0.8 });
    await add('noise', 'floes');
    await setNumbers({ Frequency: 6, Octaves: 7, H: 0.6 });
    for (const name of ['continents', 'ground', 'cold', 'planet']) {
      await add('formula', name);
      await type(
        page,
        'Formula',
        preset.nodes[name].replace(/\w+/g, (word) => preset.params[word]?.value ?? word),
      );
    }
    await press(page, 'Output');
    await expectPictureOf(preset);
  });
});

test('Combine keeps the look of a signed noise, and undo reverses it', async () => {
  await start({ ...SMOOTH, signed: true, ramp: 'fire' });
  const signed = createNoise({ ...SMOOTH, signed: true });
  await press(page, 'Combine');
  await expectRecipe(page, { kind: 'graph', ramp: 'fire', levels: [-1, 1] });
  await control(page, 'combobox', 'Ramp').selectOption('grey');
  expect(
    await gapOnScreen(
      page,
      grey((x, y) => (signed(x, y) + 1) / 2),
    ),
  ).toBeLessThan(4);
  await press(page, 'Undo');
  await press(page, 'Undo');
  await expectRecipe(page, { kind: 'noise', signed: true });
  expect(await page.locator('#nodes').isVisible()).toBe(false);
});

describe('wires', () => {
  test('one is dragged to an input, and a circle is refused', async () => {
    await start(CHAIN);
    await wire('land', 'amount', 'end');
    await expectNodes({ end: 'multiply(flipped,  0.50, land)' });
    await wire('end', 'value', 'flipped');
    await expectMessage(page, /circle: end is made from flipped/);
    await expectNodes({ flipped: 'invert(land)' });
  });

  test('a node that is dropped on one goes into it', async () => {
    await start({ ...CHAIN, nodes: { ...CHAIN.nodes, spare: 'ridge(0.5)' }, output: 'end' });
    await drag(named('Node spare'), page.locator('.wire[data-card="flipped"]'));
    await expectNodes({ spare: 'ridge(land)', flipped: 'invert(spare)' });
  });
});

test('keys alone choose, add, rename, wire, duplicate and delete', async () => {
  await start(CHAIN);
  await named('Node end').focus();
  await keys('ArrowLeft', 'a');
  await pick('terraces');
  await expectNodes({ terraces: 'terraces(flipped)', end: 'multiply(terraces,  0.50)' });
  await keys('Tab', 'Tab', 'Enter');
  await pick('land');
  await expectNodes({ terraces: 'terraces(land)' });
  await keys('Control+d');
  await expectNodes({ terraces2: 'terraces(land)' });
  await keys('Delete', 'ArrowRight', 'Escape');
  await named('Node flipped').focus();
  await keys('F2');
  await page.keyboard.type('upside');
  await keys('Enter');
  await expect.poll(() => Object.keys(addressRecipe(page).nodes)).toEqual(['land', 'upside', 'end', 'terraces']);
});

test('several cards are chosen, by mouse or keys, and duplicated or deleted together', async () => {
  await start(CHAIN);
  await press(page, 'Node land');
  await keys('Shift+ArrowRight', 'Control+d');
  await expectNodes({ land2: SMOOTH, flipped2: 'invert(land2)' });
  await named('Node land2').click({ modifiers: ['Shift'] });
  await keys('Delete', 'Escape');
  await expect.poll(() => Object.keys(addressRecipe(page).nodes)).toEqual(['land', 'flipped', 'end', 'land2']);

  await press(page, 'Fit the nodes');
  const { x, y, width, height } = await page.locator('.viewport').boundingBox();
  await page.keyboard.down('Shift');
  await page.mouse.move(x + 2, y + 6);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + height - 2, { steps: 2 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  expect(await page.locator('.node-heading b').textContent()).toBe('4 cards');
  await press(page, 'Delete');
  expect(await page.locator('.hint').isVisible()).toBe(true);
});

test('a graph within a graph is entered, and the picture follows', async () => {
  await start({ kind: 'graph', tile: true, params: { spare: 1 }, nodes: { inner: CHAIN, out: '1 - inner' } });
  await press(page, 'Remove Spare');
  await named('Node inner').dblclick();
  await press(page, 'Node land');
  expect(await control(page, 'checkbox', 'Tile').isChecked()).toBe(true);
  await setNumbers({ Frequency: 3 });
  await expectNodes({ inner: { nodes: { land: { frequency: 3, tile: false } } } });
  const land = createNoise({ ...SMOOTH, frequency: 3, tile: true });
  expect(
    await gapOnScreen(
      page,
      grey((x, y) => (1 - land(x, y)) / 2),
    ),
  ).toBeLessThan(4);
  await press(page, /^Out to/);
  expect([await named('Node inner').getAttribute('aria-pressed'), addressRecipe(page).params]).toEqual(['true', {}]);
});

test('cards are back in their places after an undo, and stand beside the picture on request', async () => {
  await start({ ...CHAIN, nodes: { ...CHAIN.nodes, other: 'x', sum: 'end + other' } });
  const places = () => page.locator('.card').evaluateAll((cards) => cards.map(({ style }) => style.translate));
  const before = await places();
  await press(page, 'Node other');
  await press(page, 'Warp');
  await keys('Control+z');
  expect(await places()).toEqual(before);
  await press(page, 'Nodes beside the picture');
  onTestFinished(() => press(page, 'Nodes beside the picture'));
  const [stage, nodes] = await Promise.all(['#stage', '#nodes'].map((part) => page.locator(part).boundingBox()));
  expect([nodes.x, nodes.y]).toEqual([stage.x + stage.width, stage.y]);
});

test('wrong text is marked and kept, and so is the last good picture', async () => {
  await start(CHAIN);
  await press(page, 'Node flipped');
  const [box, before] = [control(page, 'textbox', 'Formula'), await stagePixels(page)];
  await type(page, 'Formula', '1 - lnad * 2');
  expect(await page.locator('.formula mark').textContent()).toBe('lnad');
  expect(await page.locator('.formula .problem').textContent()).toMatch(/did you mean "land"/);
  await press(page, 'Node end');
  await press(page, 'Node flipped');
  expect(await box.inputValue()).toBe('1 - lnad * 2');
  expect(difference(before, await stagePixels(page))).toBe(0);

  await box.fill('');
  for (const start of ['terr', 'lan']) {
    await page.keyboard.type(start);
    await page.keyboard.press('Tab');
  }
  expect(await page.locator('.signature code').textContent()).toBe('terraces(v, count = 8, sharpness = 0.6)');
  await page.keyboard.type(', 3)\n');
  await expectNodes({ flipped: 'terraces(land, 3)' });
  await press(page, 'Undo');
  expect(await box.inputValue()).toBe('invert(land)');
});

test('looking at a node changes the picture and the histogram, and not the recipe', async () => {
  await start(CHAIN);
  await expectRecipe(page, { name: `Recipe ${opened}` });
  const [address, land] = [page.url(), createNoise(SMOOTH)];
  const highest = async () =>
    Number((await page.locator('.histogram figcaption > :nth-child(2)').textContent()).split(' ')[2]);
  await press(page, 'Look at land');
  expect(await gapOnScreen(page, grey(land))).toBeLessThan(4);
  await expect.poll(highest).toBeGreaterThan(0.55);
  await page.locator('.looking').click();
  expect(
    await gapOnScreen(
      page,
      grey((x, y) => (1 - land(x, y)) / 2),
    ),
  ).toBeLessThan(4);
  await expect.poll(highest).toBeLessThan(0.45);
  expect(page.url()).toBe(address);
});

test("a card's picture follows its node", async () => {
  await start(CHAIN);
  const shade = () =>
    named('Node end')
      .locator('img[src]')
      .getAttribute('src')
      .then((src) => decode(Buffer.from(src.split(',')[1], 'base64')).data[0]);
  await press(page, 'Node flipped');
  await type(page, 'Formula', '0.8');
  await expect.poll(shade, { timeout: 20_000 }).toBe(102);
  // Values that span a hundredth are stretched from black to white.
  await type(page, 'Formula', '0.02 - 0.02 * x');
  await expect.poll(shade, { timeout: 20_000 }).toBe(255);
  expect(await page.locator('[data-card="end"] small').textContent()).toMatch(/^multiply0\.0001 to 0\.0099$/);
});

test('one click makes a parameter, and dragging it or any number compiles nothing', async () => {
  await start(CHAIN);
  await press(page, 'Node land');
  await press(page, 'Frequency as a parameter');
  await setNumbers({ Frequency: 3 });
  await expectRecipe(page, { params: { frequency: { value: 3 } }, nodes: { land: { frequency: 'frequency' } } });
  await gpuWorker(page).evaluate(() => {
    const { compileShader } = WebGL2RenderingContext.prototype;
    self.compiled = 0;
    WebGL2RenderingContext.prototype.compileShader = function (shader) {
      self.compiled++;
      compileShader.call(this, shader);
    };
  });
  await press(page, 'Node end');
  await dragAcross(page, control(page, 'slider', 'B'), 0.5, 1);
  await press(page, 'Back to the graph');
  expect(await page.locator('#controls [aria-expanded=true]').allTextContents()).toEqual(['Parameters']);
  await dragAcross(page, control(page, 'slider', 'Frequency'), 0.4, 1);
  await expectRecipe(page, { params: { frequency: { value: 64 } }, nodes: { end: 'multiply(flipped,  1)' } });
  expect(await gpuWorker(page).evaluate('compiled')).toBe(0);
  await press(page, 'Edit Frequency');
  await type(page, 'Name', 'scale');
  await expectNodes({ land: { frequency: 'scale' } });
  await press(page, 'Warp');
  expect(await gpuWorker(page).evaluate('compiled')).toBeGreaterThan(0);
});

test('a copied node joins the graph of another tab', async () => {
  await start(CHAIN);
  await press(page, 'Node flipped');
  await keys('Control+c');
  const other = await page.context().newPage();
  onTestFinished(() => other.close());
  await other.goto(recipeLink({ kind: 'graph', nodes: { land: 'x' } }, editor.url));
  await settled(other);
  await other.keyboard.press('Control+v');
  await expectRecipe(other, { output: 'land', nodes: { land: 'x', land2: SMOOTH, flipped: 'invert(land2)' } });
});

test('a slow image node shows a coarse picture first, and a newer edit cancels it', async () => {
  const worn = { kind: 'erosion', source: 'land', resolution: 2048 };
  await start({ kind: 'graph', nodes: { land: 0 } });
  await page.goto(recipeLink({ kind: 'graph', nodes: { land: SMOOTH, worn } }, editor.url));
  await named('Flat').click();
  await page.mouse.move(...(await middleOf(page.locator('#stage'))));
  await page.waitForFunction(() => /value 0\.\d*[1-9]/.test(document.getElementById('readout').textContent));
  expect(await page.locator('#picture').getAttribute('aria-busy')).toBe('true');

  await gpuWorker(page).evaluate(() => {
    const { abort } = AbortController.prototype;
    self.aborted = 0;
    AbortController.prototype.abort = function (reason) {
      self.aborted++;
      abort.call(this, reason);
    };
  });
  await named('Node worn').click();
  await type(page, 'Resolution value', '64');
  expect(await gpuWorker(page).evaluate('aborted')).toBeGreaterThan(0);
  await press(page, 'worn.flow');
  expect(await page.locator('.looking').textContent()).toMatch(/worn\.flow/);
});

test.each([
  ['Seeds', SMOOTH, ['seed']],
  ['Settings', PRESETS.dissolve, ['params']],
  ['Settings', { kind: 'pack', channels: { r: SMOOTH } }, ['channels']],
])('Variations of %s change only those', async (varied, recipe, changed) => {
  await start(recipe);
  const before = parseRecipe({ ...recipe, name: `Recipe ${opened}` });
  await press(page, 'Variations');
  await named(varied).click();
  await expect.poll(() => page.locator('.variations img[src]').count(), { timeout: 30_000 }).toBe(9);
  await press(page, 'Variation 5');
  const differs = ([key, value]) => JSON.stringify(value) !== JSON.stringify(before[key]);
  await expect
    .poll(() =>
      Object.entries(addressRecipe(page))
        .filter(differs)
        .map(([key]) => key),
    )
    .toEqual(changed);
});

test('axe finds nothing among the nodes, which are a list on a phone', async () => {
  await start({ ...CHAIN, material: { color: [{ value: 'land', mask: 'flipped * end' }] } });
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  const findings = async () =>
    (await page.evaluate(() => window.axe.run())).violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html }) => `${id}: ${html}`),
    );
  for (const name of ['Node land', 'Node end', 'Material card', 'Layer 1 card', 'Add a node']) {
    await press(page, name);
    expect(await findings(), name).toEqual([]);
  }
  await keys('Escape');
  await page.setViewportSize({ width: 320, height: 568 });
  onTestFinished(() => page.setViewportSize(WINDOW.viewport));
  await press(page, 'Node flipped');
  const boxes = await Promise.all(Object.keys(CHAIN.nodes).map((name) => named(`Node ${name}`).boundingBox()));
  expect(boxes.map(({ x, width }) => [x, width])).toEqual(Array(3).fill([boxes[0].x, boxes[0].width]));
  expect(await findings()).toEqual([]);
});
