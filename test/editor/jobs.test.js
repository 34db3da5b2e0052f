// Three jobs of a technical artist, each from a new page, by mouse and keys, with no formula typed.
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { bake } from '../../dist/lib/index.js';
import { recipeLink } from '../../src/recipe/read/index.ts';
import { downloaded, settled, startEditor } from '../support/editor.js';
import { nodeUser } from './node-user.js';
import { addressRecipe, COARSE, control, expectRecipe, press, type } from './user.js';

const SIDE = 64;

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor();
});
beforeEach(async () => {
  page = await editor.open({ ...COARSE, viewport: { width: 1000, height: 700 }, reducedMotion: 'reduce' });
});
afterEach(async () => {
  expect(page.errors).toEqual([]);
  await page.context().close();
});
afterAll(() => editor.close());

const { named, pick, add, setNumbers, wire } = nodeUser(() => page);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

async function pressAll(...names) {
  for (const name of names) await press(page, name);
}

async function download() {
  for (const side of ['Width', 'Height']) await control(page, 'textbox', side).fill(String(SIDE));
  return downloaded(page, () => named('Download').click());
}

/** One channel of a PNG, from 0 to 1. */
function channelOf(bytes, channel) {
  const { data, channels, depth } = decode(bytes);
  return Array.from(
    data.filter((_, i) => i % channels === channel),
    (code) => code / (2 ** depth - 1),
  );
}

test('a stone floor, whose colours keep to its stones', async () => {
  await pressAll('Presets', 'Empty material', 'Flat');
  await add('uneven bricks', 'slabs');
  await setNumbers({ Columns: 3, Rows: 4 });
  await pressAll('Add uneven_brick_random', 'Node slabs');
  await add('threshold', 'stones');
  await setNumbers({ Low: 0.006, High: 0.02 });
  await press(page, 'Blend');

  await wire('detail', 'colour', 'Material');
  await type(page, 'Layer name', 'Grout');
  await type(page, 'Layer stop colour code', '#201810');
  await control(page, 'slider', 'Layer stop 2').focus();
  await type(page, 'Layer stop colour code', '#504030');
  await wire('stones', 'colour', 'Material');
  await type(page, 'Layer name', 'Stone');
  await type(page, 'Layer colour code', '#b0a898');
  await wire('uneven_brick_random', 'value', 'Stone');
  await wire('detail', 'roughness', 'Material');
  await pressAll('Node blended', 'Warp');
  await setNumbers({ Strength: 0.06 });
  await expectRecipe(page, {
    output: 'warped',
    material: { relief: 0.02, color: [{ name: 'Grout' }, { name: 'Stone' }] },
  });

  await pressAll('Export', 'Godot material');
  const files = unzipSync((await download()).bytes);
  const [heights, reds] = ['height', 'albedo'].map((map) => channelOf(files[`graph_${map}.png`], 0));
  const [joints, stones] = [reds.filter((_, i) => heights[i] < 0.2), reds.filter((_, i) => heights[i] > 0.8)];
  expect(Math.min(joints.length, stones.length)).toBeGreaterThan(200);
  expect(Math.max(...joints)).toBeLessThan(Math.min(...stones));
  expect(Math.max(...stones) - Math.min(...stones)).toBeGreaterThan(0.2);
});

test('an eroded island that stays above its sea, with a splat map', async () => {
  await pressAll('Combine', 'Fall off', 'Terrain');
  await expectRecipe(page, { output: 'faded' });
  const landOf = async (recipe) =>
    (await bake(recipe, { width: SIDE, height: SIDE })).data.filter((height) => height > 0.49).length;
  const before = await landOf(addressRecipe(page));
  await add('erode');
  await expectRecipe(page, { nodes: { erosion: { sea: 0.48 } } });
  await press(page, 'Undo');
  await control(page, 'slider', 'Sea').press('ArrowRight');
  expect(await page.locator('label:has([aria-label=Sea]) .number').textContent()).toBe('0.49');
  await add('erode');
  await setNumbers({ Resolution: 128 });
  await named('Wire from erosion').press('Enter');
  await pick('steepness');
  await add('levels', 'cliffs');
  await setNumbers({ High: 45 });
  await expectRecipe(page, {
    output: 'erosion',
    nodes: { erosion: { sea: 0.49 }, cliffs: 'levels(steepness, 0, 45)' },
  });
  const island = addressRecipe(page);
  expect(await landOf(island)).toBeGreaterThan(0.9 * before);

  await pressAll('Export', 'Nodes as channels');
  const channels = { Red: 'cliffs', Green: 'erosion.flow', Blue: 'erosion.deposit', Alpha: 'erosion.water' };
  for (const [name, node] of Object.entries(channels))
    await control(page, 'combobox', `${name} channel`).selectOption(node);
  const { name, bytes } = await download();
  expect(name).toBe('islands-channels.png');
  for (const [i, output] of Object.values(channels).entries()) {
    const { data } = await bake({ ...island, output }, { width: SIDE, height: SIDE });
    const gaps = channelOf(bytes, i).map((value, at) => Math.abs(value - Math.min(Math.max(data[at], 0), 1)));
    expect(Math.max(...data), output).toBeGreaterThan(0.1);
    expect(mean(gaps), output).toBeLessThan(0.002);
  }

  await page.keyboard.press('Escape');
  await press(page, 'Flat');
  await page.goto(recipeLink({ ...island, seed: 1 }, editor.url));
  await settled(page);
  expect(await named('Terrain').getAttribute('aria-pressed')).toBe('true');
});

test('a smoke flipbook with alpha, which rises and loops', async () => {
  await pressAll('Presets', 'Empty graph');
  await add('perlin');
  await type(page, 'Levels low', '0.3');
  await type(page, 'Levels high', '0.7');
  await pressAll('Scroll', 'Fall off', 'Back to the graph', 'Look');
  await type(page, 'Stop colour code', '#c0c0c0');
  await setNumbers({ 'Stop alpha': 0 });

  await pressAll('Export', 'Flipbook');
  await control(page, 'textbox', 'Atlas columns').fill('1');
  expect(await page.locator('dialog .note').textContent()).not.toMatch(/do not loop/);
  const alpha = channelOf((await download()).bytes, 3);
  const frames = Array.from({ length: 16 }, (_, i) => alpha.slice(i * SIDE ** 2, (i + 1) * SIDE ** 2));
  expect(Math.max(...frames.flatMap((frame) => frame.slice(0, SIDE)))).toBeLessThan(0.01);
  expect(Math.max(...frames[0])).toBeGreaterThan(0.6);
  // Where the fall-off is level, each frame is like the one before it, four rows higher. So is the first like the last.
  const middle = (frame, rise) =>
    frame.slice((26 - rise) * SIDE, (40 - rise) * SIDE).filter((_, i) => Math.abs((i % SIDE) - SIDE / 2) < 12);
  for (const [i, frame] of frames.entries()) {
    const gapTo = (rise) =>
      mean(middle(frames[(i + 1) % 16], rise).map((value, at) => Math.abs(value - middle(frame, 0)[at])));
    expect(gapTo(4), `frame ${i}`).toBeLessThan(Math.min(gapTo(0), gapTo(-4)));
  }

  await page.keyboard.press('Escape');
  await press(page, '16 frames');
  await control(page, 'combobox', 'Speed').selectOption({ label: '16 fps' });
  await named('Play').click();
  const moments = new Set();
  const seen = async () => moments.add(await page.locator('.timeline .number').textContent()).size;
  await expect.poll(seen, { timeout: 30_000 }).toBeGreaterThan(3);
  const exported = frames.map((_, i) => ((i + 0.5) / 16).toFixed(2));
  expect([...moments].filter((moment) => !exported.includes(moment))).toEqual([]);
});
