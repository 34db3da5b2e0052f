import { createRequire } from 'node:module';
import { vec3 } from 'gl-matrix';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { EYE_DISTANCE, studioLight } from '../../src/editor/lit/studio.ts';
import { paste, settled, stagePixels, startEditor } from '../support/editor.js';
import { exportAll } from '../support/exported.js';
import { gathered, linearColor, onBall, reflectance, toSrgb, unit } from './lit-model.js';
import { addressRecipe, COARSE, control, difference, expectRecipe, press, type } from './user.js';

const SIDE = 256;
const HILLS = { kind: 'noise', seed: 5, frequency: [2, 3, 2], octaves: 1 };
const LAYERED = {
  kind: 'graph',
  tile: true,
  nodes: { hills: HILLS, patches: { ...HILLS, seed: 6 } },
  output: 'hills',
  material: {
    color: [
      { value: 'hills', ramp: ['#203080', '#f0d040'] },
      { color: '#c04020', mask: 'patches' },
    ],
    emission: [{ color: '#40ff80', mask: '1 - hills' }],
    roughness: 'patches',
    metallic: '1 - hills * patches',
    opacity: '0.4 + patches / 2',
    relief: 0.4,
  },
};

let editor;
let page;

const open = (recipe) => paste(page, JSON.stringify(recipe));
const slide = (name, value) => control(page, 'slider', name).fill(String(value));
const show = (name) => control(page, 'combobox', 'Show').selectOption(name);

async function openLit(screen) {
  await page?.context().close();
  page = await editor.open({ viewport: { width: 780, height: 490 }, ...screen, recipe: LAYERED });
  await press(page, 'Fold the nodes away');
  await press(page, 'Export');
  for (const name of ['Width', 'Height']) await control(page, 'textbox', name).fill(String(SIDE));
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');
  await press(page, 'Lit');
}

beforeAll(async () => {
  editor = await startEditor();
  await openLit();
});
afterEach(() => expect(page.errors).toEqual([]));
afterAll(() => editor.close());

/** Pixels on a grid within `reach` of the stage's middle, each with its place in the shape's units: `{ at, rgb }`. */
async function samples(reach, across = 15) {
  await page.addStyleTag({ content: '.lamp { opacity: 0 }' });
  const { width, height, channels, data } = await stagePixels(page);
  const scale = (Math.min(width, height) - 32) / 2.08;
  return Array.from({ length: across ** 2 }, (_, i) => {
    const steps = [i % across, Math.floor(i / across)].map((step) => reach * scale * ((2 * step) / (across - 1) - 1));
    const [x, y] = [Math.floor(width / 2 + steps[0]), Math.floor(height / 2 + steps[1])];
    const at = [(x + 0.5 - width / 2) / scale, (height / 2 - y - 0.5) / scale];
    return { at, rgb: [...data.subarray(channels * (y * width + x)).slice(0, 3)] };
  });
}

const gapsTo = (light, rgb) => light.map((part, i) => Math.abs(255 * toSrgb(part) - rgb[i]));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
/** Brighter light is bent to fit the screen. */
const isUnbent = (light) => Math.max(...light) < 0.75;

describe('the light', () => {
  const uniform = (hex, fields, height = 0) => ({
    kind: 'graph',
    nodes: { height },
    material: { color: [{ color: hex }], ...fields },
  });

  /** Drags the lamp to a place on its circle, and gives the direction that this stands for. */
  async function dragLamp(x, y) {
    const stage = await page.locator('#stage').boundingBox();
    const radius = 0.45 * Math.min(stage.width, stage.height);
    await control(page, 'button', 'Move the lamp').hover();
    await page.mouse.down();
    await page.mouse.move(stage.x + stage.width / 2 + x * radius, stage.y + stage.height / 2 - y * radius);
    await page.mouse.up();
    const angle = (2 / 3) * Math.PI * Math.hypot(x, y);
    return [...vec3.scale([], unit([x, y, 0]), Math.sin(angle)).slice(0, 2), Math.cos(angle)];
  }

  async function expectLamp(surface, toLamp, surfaceAt, glow = [0, 0, 0]) {
    const compared = (await samples(0.68)).flatMap(({ at, rgb }) => {
      const { N, V } = surfaceAt(at);
      const light = vec3.scaleAndAdd([], glow, reflectance(surface, N, V, toLamp), 0.8 * Math.PI);
      // Where the light ends, half a pixel makes a difference of many codes.
      return isUnbent(light) && Math.abs(vec3.dot(N, toLamp)) > 0.15 ? [gapsTo(light, rgb)] : [];
    });
    expect(compared.length).toBeGreaterThan(150);
    expect(mean(compared.flat())).toBeLessThan(1);
    expect(Math.max(...compared.flat())).toBeLessThan(5);
  }

  test.each([
    ['gold', '#ffc860', 0.5, 1, [0.3, 0.2]],
    ['plastic', '#3060c0', 0.4, 0, [-0.4, -0.3]],
    ['a blend of both', '#a0d090', 0.8, 0.6, [0.1, 0.55]],
  ])("of the lamp on a ball of %s is glTF's", async (_, hex, roughness, metallic, place) => {
    await open(uniform(hex, { roughness, metallic, emission: [{ color: '#302010' }] }));
    await slide('Studio', 0);
    await slide('Lamp', 0.8);
    const surface = { color: linearColor(hex), roughness, metallic };
    await expectLamp(surface, await dragLamp(...place), (at) => onBall(at, EYE_DISTANCE), linearColor('#302010'));
  });

  test('falls on a slope as its heights and relief say', async () => {
    await open(uniform('#b0b0b0', { relief: 0.5 }, '0.6 * x - 0.9 * y'));
    await slide('Studio', 0);
    await slide('Lamp', 0.8);
    await press(page, 'Plane');
    const surface = { color: linearColor('#b0b0b0'), roughness: 0.8, metallic: 0 };
    const onSlope = ([x, y]) => ({ N: unit([-0.3, 0.45, 1]), V: unit([-x, -y, EYE_DISTANCE]) });
    await expectLamp(surface, await dragLamp(0.35, 0.35), onSlope);
  });

  // The view's two tables are an approximation of this sum.
  test.each([
    ['a mirror', 0, 1, 1.5],
    ['rough metal', 0.5, 1, 6],
    ['chalk', 1, 0, 3],
  ])('of the studio on %s is what it gathers from all around', async (_, roughness, metallic, tolerance) => {
    await open(uniform('#e0b080', { roughness, metallic }));
    await slide('Lamp', 0);
    await slide('Studio', 1);
    await press(page, 'Ball');
    const surface = { color: linearColor('#e0b080'), roughness, metallic };
    // An even count keeps off the horizon, which the last bit of a normal map moves.
    const gaps = (await samples(0.6, 10)).flatMap(({ at, rgb }) => {
      const { N, V } = onBall(at, EYE_DISTANCE);
      const mirrored = vec3.scaleAndAdd([], vec3.negate([], V), N, 2 * vec3.dot(N, V));
      const light =
        roughness > 0 ? gathered(surface, N, V, studioLight) : vec3.multiply([], surface.color, studioLight(mirrored));
      return isUnbent(light) ? gapsTo(light, rgb) : [];
    });
    expect(gaps.length).toBeGreaterThan(150);
    expect(mean(gaps)).toBeLessThan(tolerance);
  });
});

describe('a map alone', () => {
  const exported = async (recipe, map) =>
    (await exportAll(recipe, { file: 'map.png', map, width: SIDE, depth: 8 })).files[0];

  /** The largest gap between the plane and a file, in codes. `pick` has the file's channel for red, green and blue. */
  async function gapToFile({ channels, data }, pick, tiles = 1) {
    const gaps = (await samples(0.95)).flatMap(({ at: [x, y], rgb }) => {
      const [column, row] = [1 + x, 1 - y].map((part) => Math.floor((part / 2) * tiles * SIDE) % SIDE);
      return pick.map((channel, i) => Math.abs(rgb[i] - 255 * data[channels * (row * SIDE + column) + channel]));
    });
    return Math.max(...gaps);
  }

  test.each([
    ['Color', 'color', [0, 1, 2]],
    ['Opacity', 'color', [3, 3, 3]],
    ['Normal', 'normal', [0, 1, 2]],
    ['Occlusion', 'occlusion', [0, 0, 0]],
    ['Roughness', 'roughness', [0, 0, 0]],
    ['Metallic', 'metallic', [0, 0, 0]],
    ['Emission', 'emission', [0, 1, 2]],
  ])('%s is the exported one', async (name, map, pick) => {
    await open(LAYERED);
    await press(page, 'Plane');
    await show(name);
    expect(await gapToFile(await exported(LAYERED, map), pick)).toBeLessThan(4);
  });

  test('repeats as often as Tiles says, and is that of the last of several quick edits', async () => {
    await open(LAYERED);
    await press(page, 'Plane');
    await show('Color');
    await slide('Tiles', 2);
    onTestFinished(() => slide('Tiles', 1));
    for (const seed of ['1', '2', '3']) {
      await control(page, 'textbox', 'Seed').fill(seed);
      await page.keyboard.press('Enter');
    }
    expect(await gapToFile(await exported({ ...LAYERED, seed: 3 }, 'color'), [0, 1, 2], 2)).toBeLessThan(4);
  });

  test('is there for a plain noise too', async () => {
    await open(HILLS);
    await press(page, 'Lit');
    await press(page, 'Plane');
    await show('Normal');
    expect(await gapToFile(await exported(HILLS, 'normal'), [0, 1, 2])).toBeLessThan(4);
  });

  test.each(['Ball', 'Cube'])('is upright on the %s, and not mirrored', async (shape) => {
    const color = [
      { value: 'x', ramp: ['#000000', '#ff0000'] },
      { value: 'y', ramp: ['#000000', '#00ff00'], mask: 0.5 },
    ];
    await open({ kind: 'graph', nodes: { level: 0 }, material: { color } });
    await show('Color');
    await press(page, shape);
    // Nine pixels, left to right and then downward. All but the top row and the right column are on the cube's front.
    const [, , , left, middle, , , below] = (await samples(0.2, 3)).map(({ rgb }) => rgb);
    expect(middle[0] - left[0]).toBeGreaterThan(5);
    expect(middle[1] - below[1]).toBeGreaterThan(5);
  });
});

describe('the panel', () => {
  const expectMaterial = (material) => expectRecipe(page, { material });

  beforeAll(async () => {
    await openLit(COARSE);
    await press(page, 'Material');
    await press(page, 'Flat');
  });

  test('builds a material from nothing, by keyboard', async () => {
    await open({ kind: 'graph', nodes: { hills: HILLS }, ramp: 'fire' });
    await control(page, 'checkbox', 'Material').press('Space');
    await control(page, 'button', 'Add layer').press('Enter');
    await expectMaterial({ color: [{ value: 'hills', ramp: 'fire' }] });
    // The rows have been made anew, and the focus is still on the button.
    await page.keyboard.press('Enter');
    await type(page, 'Mask', 'hills > 0.5');
    await type(page, 'Layer colour code', '#123456');
    await control(page, 'button', 'Lower layer').press('Enter');
    await expectMaterial({ color: [{ color: '#123456', mask: 'hills > 0.5' }, { ramp: 'fire' }] });

    await control(page, 'button', /^Layer 2:/).press('Enter');
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Layer 2: hills');
    await type(page, 'Layer stop colour code', '#00ff00');
    await expect.poll(() => addressRecipe(page).material.color[1].ramp.stops?.[0].color).toBe('#00ff00');
    expect(addressRecipe(page).ramp).toBe('fire');
    await control(page, 'combobox', 'Paint').selectOption('one colour');
    await expectMaterial({ color: [{}, { color: expect.stringMatching(/^#/) }] });

    await control(page, 'combobox', 'Paint').selectOption('three formulas');
    await type(page, 'Green', '1 - hills');
    await type(page, 'Layer name', 'Moss');
    await control(page, 'combobox', 'Blend').selectOption('screen');
    await type(page, 'Occlusion', 'hills');
    const rgb = [expect.any(Number), '1 - hills', expect.any(Number)];
    await expectMaterial({ color: [{}, { name: 'Moss', blend: 'screen', rgb }], occlusion: 'hills' });

    await control(page, 'slider', 'Roughness slider').press('ArrowLeft');
    await type(page, 'Metallic', '0,5');
    await type(page, 'Relief value', '0.03');
    await control(page, 'button', 'Emission').press('Enter');
    await control(page, 'button', 'Add layer').press('Enter');
    await expectMaterial({ roughness: 0.79, metallic: 0.5, relief: 0.03, emission: [{}] });
    await control(page, 'button', 'Remove layer').press('Enter');
    await expect.poll(() => addressRecipe(page).material.emission).toBeUndefined();
    await page.keyboard.press('Control+z');
    await expectMaterial({ emission: [{}] });
    expect(await control(page, 'button', /^Layer 1:/).count()).toBe(1);
  });

  test('keeps a formula that it refuses, and says why', async () => {
    await open(LAYERED);
    const box = control(page, 'textbox', 'Roughness');
    await type(page, 'Roughness', '0.5 * pathces');
    expect(await page.locator('.cells .formula mark:not(:empty)').textContent()).toBe('pathces');
    expect(await page.locator('.cells .problem:not(:empty)').textContent()).toMatch(/did you mean "patches"/);
    await type(page, 'Metallic', 'hills');
    await expectMaterial({ roughness: 'patches', metallic: 'hills' });
    expect([await box.inputValue(), await box.getAttribute('aria-invalid')]).toEqual(['0.5 * pathces', 'true']);
    await box.press('Escape');
    expect([await box.inputValue(), await box.getAttribute('aria-invalid')]).toEqual(['patches', null]);
    await press(page, 'Color');
    await type(page, 'Mask', '1 - (hills');
    await press(page, /^Layer 2:/);
    expect(await control(page, 'textbox', 'Mask').inputValue()).toBe('patches');
    await press(page, /^Layer 1:/);
    expect(await control(page, 'textbox', 'Mask').inputValue()).toBe('1 - (hills');
    await type(page, 'Roughness', '');
    await expectMaterial({ roughness: 0.8 });
    await box.fill('');
    await box.pressSequentially('0.50 * pat');
    await box.press('Tab');
    await box.press('Enter');
    await expectMaterial({ roughness: '0.50 * patches' });
  });

  test('and the view give axe-core nothing to find, and keys move the lamp', async () => {
    await open(LAYERED);
    await press(page, 'Lit');
    await press(page, 'Color');
    await show('Material');
    await slide('Lamp', 1);
    const before = await stagePixels(page);
    for (let i = 0; i < 6; i++) await control(page, 'button', 'Move the lamp').press('ArrowLeft');
    expect(difference(before, await stagePixels(page))).toBeGreaterThan(0.3);

    await control(page, 'button', 'Add layer').scrollIntoViewIfNeeded();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  });
});

describe('a material in the other views', () => {
  const ramp = ['#ff2000', '#2040ff'];
  const plain = { kind: 'graph', nodes: { hills: HILLS } };
  const pixelsOf = async (recipe) => {
    await open(recipe);
    return stagePixels(page);
  };

  test.each(['Sphere', 'Terrain'])('colours the %s as the same ramp would', async (view) => {
    await open(plain);
    await press(page, view);
    const layered = await pixelsOf({ ...plain, material: { color: [{ value: 'hills', ramp }] } });
    expect(difference(layered, await pixelsOf(plain))).toBeGreaterThan(5);
    expect(difference(layered, await pixelsOf({ ...plain, ramp }))).toBeLessThan(0.3);
  });

  test('raises the Terrain by its relief', async () => {
    await press(page, 'Terrain');
    const raised = await pixelsOf({ ...plain, material: { relief: 0.45 } });
    expect(difference(raised, await pixelsOf(plain))).toBeGreaterThan(2);
    await slide('Height', 0.45);
    await settled(page);
    expect(difference(raised, await stagePixels(page))).toBeLessThan(0.05);
  });
});
