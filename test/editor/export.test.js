import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { read as readKtx } from 'ktx-parse';
import { FloatType } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createNoise, toShader } from '../../dist/lib/index.js';
import { launchChromium } from '../../scripts/chromium.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { ENGINE_TARGETS } from '../../src/export/engines/targets.ts';
import { recipeLink } from '../../src/recipe/read/index.ts';
import { workspace } from '../support/command.js';
import { loadGlb } from '../support/decode.js';
import { downloaded, paste, settled, startEditor } from '../support/editor.js';
import { COATED } from '../support/exported.js';
import {
  COARSE,
  control,
  expectMessage,
  expectRecipe,
  gapOnScreen,
  gpuWorker,
  grey,
  onDevice,
  press,
  SMALL,
} from './user.js';

const RECIPE = { kind: 'noise', name: "Ann's $(rock)", seed: 12, octaves: 4.5, origin: [-3, 2] };
const GRAPH = { kind: 'graph', params: { lift: 0.3 }, nodes: { rock: RECIPE, out: 'mix(rock, x, lift)' } };
/** How far a GPU's value may be from the sampler's. */
const ROUNDING = 2e-4;
const noise = createNoise(RECIPE);

let editor;
let page;
beforeAll(async () => {
  editor = await startEditor();
  page = await editor.open({ ...SMALL, ...COARSE, permissions: ['clipboard-read', 'clipboard-write'] });
});
afterAll(() => editor.close());
afterEach(async () => {
  await page.keyboard.press('Escape');
  expect(page.errors.splice(0)).toEqual([]);
});

async function change(choices) {
  for (const [name, value] of Object.entries(choices)) {
    const field = page.getByRole('dialog').getByLabel(name, { exact: true });
    if (!(await field.isVisible())) await page.locator('summary').click();
    await (typeof value === 'number' ? field.fill(String(value)) : field.selectOption(value));
  }
}

/** Opens the dialog at its defaults, and makes the choices in order. */
async function choose(recipe, choices) {
  await paste(page, JSON.stringify(RECIPE));
  await press(page, 'Export');
  await control(page, 'button', 'Texture').click();
  if (recipe !== RECIPE) {
    await page.keyboard.press('Escape');
    await paste(page, JSON.stringify(recipe));
    await press(page, 'Export');
  }
  await change(choices);
}
const save = () => downloaded(page, () => control(page, 'button', 'Download').click());
const said = () => page.locator('dialog .note').textContent();
const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
const worst = (values, expected) => values.reduce((most, value, i) => Math.max(most, Math.abs(value - expected(i))), 0);
const atPixel = (width, height, z) => (i) =>
  noise(((i % width) + 0.5) / width, (height - Math.floor(i / width) - 0.5) / width, z);
const codes = (data) => Array.from(data, (code) => code / 65535);

async function expectPng() {
  await choose(RECIPE, { Width: 150, Height: 70 });
  const { name, bytes } = await save();
  const png = decode(bytes);
  expect([name, png.width, png.height, png.depth, png.channels]).toEqual(['ann-s-rock.png', 150, 70, 16, 1]);
  expect(worst(codes(png.data), atPixel(150, 70))).toBeLessThan(ROUNDING);
  expect(parseRecipe(bytes)).toEqual(parseRecipe(RECIPE));
  await page.keyboard.press('Escape');
}

test("a PNG holds the sampler's values, as 16-bit grey", expectPng);

test('WebGPU previews and exports the same, outlasts a reload, and WebGL2 takes over when its device is lost', async () => {
  const [usual, using] = [page, await launchChromium('webgpu')];
  onTestFinished(() => {
    page = usual;
    return using.close();
  });
  const countSubmits = () => {
    const { submit } = GPUQueue.prototype;
    GPUQueue.prototype.submit = function (work) {
      self.submits = (self.submits ?? 0) + 1;
      submit.call(this, work);
    };
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (options) {
      self.device = await requestDevice.call(this, options);
      return self.device;
    };
  };
  const smooth = { kind: 'noise', frequency: 1, octaves: 1 };
  page = await editor.open({ ...SMALL, ...COARSE, using, hash: recipeLink(smooth), ...onDevice(countSubmits) });
  const renderer = control(page, 'combobox', 'Renderer');
  await renderer.selectOption('WebGPU');
  const submits = () => gpuWorker(page).evaluate(() => self.submits);
  await expect.poll(submits, { timeout: 30_000 }).toBeGreaterThan(0);
  await page.reload();
  await settled(page);
  await expect.poll(submits, { timeout: 30_000 }).toBeGreaterThan(0);
  expect(await gapOnScreen(page, grey(createNoise(smooth)))).toBeLessThan(3);
  await expectPng();
  expect(await renderer.inputValue()).toBe('webgpu');

  await gpuWorker(page).evaluate(() => self.device.destroy());
  await expectMessage(page, /device was lost/);
  await expect.poll(() => renderer.inputValue()).toBe('webgl2');
});

test.each([
  ['value map', RECIPE, {}, 65535 * ROUNDING],
  ['colour map', RECIPE, { Map: 'Colour' }, 1],
  ['normal map', RECIPE, { Map: 'Normal', Green: 'down', Strength: 0.1 }, 1],
  ['graph', GRAPH, {}, 65535 * ROUNDING],
  [
    'supersampled stripes',
    { kind: 'graph', nodes: { out: 'stripes(31, 0.2, 0.3)' } },
    { Samples: '3' },
    65535 * ROUNDING,
  ],
])("the copied command writes the editor's %s", async (_, recipe, choices, tolerance) => {
  await choose(recipe, { Width: 90, Height: 50, ...choices });
  const { name, bytes } = await save();
  await control(page, 'button', 'Copy command').click();
  await expectMessage(page, /Copied/);
  const folder = workspace();
  expect(folder.shell(await clipboard()).status).toBe(0);
  expect(folder.list()).toEqual([name]);
  const [ours, theirs] = [decode(bytes), decode(folder.read(name))];
  expect({ ...ours, data: ours.data.length }).toEqual({ ...theirs, data: theirs.data.length });
  expect(worst(ours.data, (i) => theirs.data[i])).toBeLessThanOrEqual(tolerance);
});

test('a volume as KTX2 has each slice', async () => {
  await choose(RECIPE, { Format: 'KTX2', Depth: '32', Width: 20, Height: 12, Sequence: 'Volume', Count: 3 });
  const { pixelDepth, levels } = readKtx((await save()).bytes);
  const values = new Float32Array(Uint8Array.from(levels[0].levelData).buffer);
  expect([pixelDepth, values.length]).toEqual([3, 720]);
  expect(worst(values, (i) => atPixel(20, 12, (Math.floor(i / 240) + 0.5) / 3)(i % 240))).toBeLessThan(ROUNDING);
});

test('a loop is an atlas, whose layout is told', async () => {
  await choose({ ...RECIPE, tile: true }, { Width: 16, Height: 8, Sequence: 'Loop', Count: 6, 'Atlas columns': 2 });
  expect(decode((await save()).bytes)).toMatchObject({ width: 32, height: 24 });
  expect(await said()).toMatch(/2 columns x 3 rows/);
});

test('chunks come as one zip, and are the parts of one image', async () => {
  await choose(RECIPE, { Width: 30, Height: 20, 'Chunks down': 2 });
  const files = Object.values(unzipSync((await save()).bytes));
  const values = files.flatMap((file) => codes(decode(file).data));
  expect(values.length).toBe(30 * 40);
  expect(worst(values, atPixel(30, 40))).toBeLessThan(ROUNDING);
});

test('an engine target sets format, size, grid and green', async () => {
  const atVertex = (i) => noise((i % 33) / 32, 1 - Math.floor(i / 33) / 32);
  const aim = async (...names) => {
    for (const name of names) await control(page, 'button', name).click();
    return save();
  };
  await choose(RECIPE, {});
  const unity = await aim('Unity terrain', '33');
  expect([unity.name, unity.bytes.length]).toEqual(['ann-s-rock.raw', 2 * 33 * 33]);
  expect(worst(codes(new Uint16Array(Uint8Array.from(unity.bytes).buffer)), atVertex)).toBeLessThan(ROUNDING);

  const { data } = new EXRLoader()
    .setDataType(FloatType)
    .parse(Uint8Array.from((await aim('Godot heightmap', '33')).bytes).buffer);
  // The loader puts the bottom row first.
  const heights = data.filter((_, i) => i % (data.length / 33 ** 2) === 0);
  expect(worst(heights, (i) => noise((i % 33) / 32, Math.floor(i / 33) / 32))).toBeLessThan(ROUNDING);

  await control(page, 'button', 'Unreal landscape').click();
  await control(page, 'combobox', 'Map').selectOption('Normal');
  expect(await control(page, 'combobox', 'Green').inputValue()).toBe('down');
  expect(await control(page, 'textbox', 'Width').inputValue()).toBe('1009');
});

test('an engine target tells how to import each map, a volume and a pack', async () => {
  const { godot } = ENGINE_TARGETS;
  await choose(RECIPE, {});
  await press(page, 'Godot heightmap');
  expect(await said()).toContain(godot.help);
  await control(page, 'combobox', 'Map').selectOption('Colour');
  expect(await said()).toContain(godot.colorHelp);
  await change({ Sequence: 'Volume' });
  expect(await said()).toContain(godot.volumeHelp);
  await page.keyboard.press('Escape');

  await paste(page, JSON.stringify({ kind: 'pack', channels: { r: RECIPE } }));
  await press(page, 'Export');
  expect(await control(page, 'button', 'Godot heightmap').getAttribute('aria-pressed')).toBe('false');
  await press(page, 'Godot heightmap');
  await press(page, '33');
  expect(await said()).toContain(godot.dataHelp);
  expect(decode((await save()).bytes).depth).toBe(8);
});

test("a material target gives the engine's set at the material's relief, as the copied command does", async () => {
  await choose({ ...COATED, name: 'Coat' }, { Width: 24, Height: 16 });
  await press(page, 'Godot material');
  expect(await control(page, 'textbox', 'Strength').inputValue()).toBe('0.3');
  const files = unzipSync((await save()).bytes);
  await control(page, 'button', 'Copy command').click();
  await expect.poll(clipboard).toMatch(/--engine godot/);
  const folder = workspace();
  expect(folder.shell(await clipboard()).status).toBe(0);
  expect(Object.keys(files).sort()).toEqual(folder.list());
  expect(folder.list()).toContain('coat.tres');
  const theirs = decode(folder.read('coat_normal.png')).data;
  expect(worst(decode(files['coat_normal.png']).data, (i) => theirs[i])).toBeLessThanOrEqual(1);
});

test('a mesh has the cells and the size that were typed', async () => {
  await choose(RECIPE, { Format: 'glTF mesh', Width: 16, Height: 8, 'Mesh cells': 4, 'Size in metres': 50 });
  const { name, bytes } = await save();
  const { scene } = await loadGlb(bytes);
  const { position } = scene.children[0].geometry.attributes;
  expect([name, position.count, position.getX(0)]).toEqual(['ann-s-rock.glb', 5 * 3, -25]);
  expect(position.getY(0)).toBeCloseTo(50 * 0.25 * noise(0, 0.5), 2);
  await page.reload();
  await press(page, 'Export');
  expect(await control(page, 'textbox', 'Size in metres').inputValue()).toBe('50');
});

test('a normal map has a name of its own, an engine gives heights, and a preset starts afresh', async () => {
  const box = (role, name) => control(page, role, name).inputValue();
  await choose(RECIPE, { Map: 'Normal' });
  expect(await box('textbox', 'File name')).toBe('ann-s-rock-normal');
  await control(page, 'button', 'Unity terrain').click();
  expect([await box('textbox', 'File name'), await box('combobox', 'Map')]).toEqual(['ann-s-rock', 'value']);
  await page.keyboard.press('Escape');

  await press(page, 'Presets');
  await press(page, 'Planet');
  await press(page, 'Export');
  await control(page, 'button', '512 × 256').click();
  const { name, bytes } = await save();
  expect(name).toBe('planet.png');
  const { data, width, channels } = decode(bytes);
  // The top row is all but one point, the pole.
  const reds = data.subarray(0, width * channels).filter((_, at) => at % channels === 0);
  expect([width, channels]).toEqual([512, 3]);
  expect(Math.max(...reds) - Math.min(...reds)).toBeLessThan(40);
  await page.keyboard.press('Escape');
  await press(page, 'Flat');
});

test('each map of a recipe has a name of its own', async () => {
  await choose({ ...RECIPE, ramp: 'fire' }, {});
  const names = [];
  for (const map of ['color', 'value', 'normal', 'flow']) {
    await control(page, 'combobox', 'Map').selectOption(map);
    names.push(await control(page, 'textbox', 'File name').inputValue());
  }
  expect(names).toEqual(['', '-value', '-normal', '-flow'].map((suffix) => `ann-s-rock${suffix}`));
});

test("{seed} is filled in, in a zip's name too, and other places are remarked on", async () => {
  const name = control(page, 'textbox', 'File name');
  await choose(RECIPE, { Width: 8, Height: 8 });
  await name.fill('rock-%04d');
  expect(await said()).toMatch(/keeps %04d as written/);
  await name.fill('rock-{seed}');
  expect((await save()).name).toBe('rock-12.png');
  await page.keyboard.press('Escape');

  await choose(RECIPE, { Width: 8, Height: 8, Sequence: 'Loop', Count: 2, Layout: 'files' });
  await name.fill('rock-{seed}_{frame}');
  const zip = await save();
  expect([zip.name, ...Object.keys(unzipSync(zip.bytes))]).toEqual([
    'rock-12.zip',
    'rock-12_0000.png',
    'rock-12_0001.png',
  ]);
});

test.each([
  ['a flow that runs one way', { kind: 'noise' }, { Map: 'Flow' }, /vectors point left.*Set levels to/i],
  ['twin channels', { kind: 'pack', channels: { r: RECIPE, g: RECIPE } }, {}, /Set the seed of channel G to/],
  ['a blank picture', { kind: 'noise', frequency: 300, antialias: true }, {}, /set frequency to|turn antialias off/i],
  ['a squashed tile', { kind: 'noise', tile: true }, { Width: 1024, Height: 64 }, /Set frequency to/],
  ['a loop that pulses', { kind: 'noise', basis: 'value', tile: true }, { Sequence: 'Loop' }, /Set basis to perlin/],
])('%s comes with advice', async (_, recipe, choices, advice) => {
  await choose(recipe, { Width: 64, Height: 64, ...choices });
  await save();
  await page.locator('dialog:not([aria-busy])').waitFor();
  expect(await said()).toMatch(advice);
});

test("a note's button follows its advice", async () => {
  await choose(RECIPE, { Sequence: 'Loop' });
  expect(await said()).toMatch(/do not loop\. Turn tile on\./);
  await press(page, 'Apply');
  await expectRecipe(page, { tile: true });
  expect(await said()).not.toMatch(/do not loop/);
});

test('a target outlasts a reload, and a format that does not suit it says that it has gone', async () => {
  await choose(RECIPE, {});
  await press(page, 'Godot material');
  await page.reload();
  await press(page, 'Export');
  expect(await control(page, 'button', 'Godot material').getAttribute('aria-pressed')).toBe('true');
  await change({ Format: 'exr' });
  await expectMessage(page, /Godot material, so that is no longer the target/);
});

test('numbers are read as in the panel', async () => {
  await choose(RECIPE, { Map: 'Normal' });
  const retype = async (name, text) => {
    await control(page, 'textbox', name).clear();
    await control(page, 'textbox', name).pressSequentially(text);
  };
  await retype('Strength', '0,5');
  await control(page, 'button', 'Copy command').click();
  await expect.poll(clipboard).toMatch(/--normal-strength 0\.5\b/);
  await retype('Width', '1,024');
  expect(await said()).toMatch(/without the comma/);
});

test("a sphere's map keeps its shape, whichever side or choice changes", async () => {
  await choose(RECIPE, { Projection: 'Sphere' });
  for (const [name, value, size] of [
    ['Width', 600, '600,300'],
    ['Height', 64, '128,64'],
    ['Grid', 'vertex', '129,65'],
    ['Width', 257, '257,129'],
    ['Chunks across', 2, '257,257'],
    ['Grid', 'pixel', '256,256'],
    ['Chunks down', 3, '258,86'],
  ]) {
    await change({ [name]: value });
    const sides = await Promise.all(['Width', 'Height'].map((side) => control(page, 'textbox', side).inputValue()));
    expect([sides.join(), await control(page, 'button', 'Download').isEnabled()]).toEqual([size, true]);
  }
});

test('a tree that is scrubbed back is told of, and can be exported as it is shown', async () => {
  await choose({ kind: 'tree', particles: 1200, width: 80, height: 80 }, { Format: 'CSV' });
  const rows = async () => (await save()).bytes.toString().match(/^-?\d.*,/gm).length;
  const whole = await rows();
  expect(await page.locator('dialog .problem').count()).toBe(0);
  await page.keyboard.press('Escape');
  await control(page, 'slider', 'Growth').fill('300');
  await press(page, 'Export');
  expect(await page.locator('dialog .problem').textContent()).toMatch(/shows 300 particles, but .* all 1,200/);
  await press(page, 'Use 300');
  expect(await rows()).toBe(whole - 900);
});

test('pressing Download twice gives one file', async () => {
  await choose({ kind: 'noise', octaves: 1 }, { Width: 600, Height: 600 });
  const download = control(page, 'button', 'Download');
  let files = 0;
  page.on('download', () => files++);
  const enterTwice = () => download.press('Enter').then(() => page.keyboard.press('Enter'));
  for (const [i, twice] of [() => download.dblclick(), enterTwice].entries()) {
    await downloaded(page, twice);
    await page.locator('dialog:not([aria-busy])').waitFor();
    expect([files, await said()]).toEqual([i + 1, expect.stringMatching(/^Exported/)]);
  }
});

test('a double click on Export leaves its dialog open', async () => {
  await control(page, 'button', 'Export').click();
  await page.getByRole('dialog').waitFor();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await page.getByRole('dialog').isVisible()).toBe(true);
  await page.mouse.click(5, 5);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
});

test('levels that clip much of the picture bring an offer to fit them', async () => {
  await paste(page, JSON.stringify({ kind: 'noise', octaves: 1, levels: [0, 0.4] }));
  await press(page, 'Fit the levels');
  await expectRecipe(page, { levels: [expect.closeTo(0.2, 0), expect.toSatisfy((high) => high > 0.6)] });
  await control(page, 'button', 'Fit the levels').waitFor({ state: 'hidden' });
});

test('curves and trees have formats of their own', async () => {
  await choose({ kind: 'curve', iterations: 3 }, { Format: 'CSV' });
  expect((await save()).bytes.toString().match(/^-?\d.*,/gm)).toHaveLength(9);
  await page.keyboard.press('Escape');
  await choose({ kind: 'tree', particles: 100, width: 40, height: 24 }, { Format: 'PBM' });
  await control(page, 'button', '40 × 24').click();
  expect((await save()).bytes.toString('latin1')).toMatch(/^P[14]\n(#.*\n)*40 24\n/);
});

test('what cannot be exported is refused at once', async () => {
  await choose(RECIPE, { Width: 100_000 });
  expect(await said()).toMatch(/width is "100000", but must be a whole number from 1 to 65536/);
  expect(await control(page, 'button', 'Download').isDisabled()).toBe(true);
});

test('a huge export shows progress, and a cancelled one leaves no file', async () => {
  await choose({ kind: 'noise', octaves: 1, dimensions: 2 }, { Width: 16384, Height: 16384 });
  const names = [];
  page.on('download', (download) => names.push(download.suggestedFilename()));
  await control(page, 'button', 'Download').click();
  await page.waitForFunction(() => document.querySelector('progress').value > 0);
  await control(page, 'button', 'Cancel').click();
  await expect.poll(said).toMatch(/Cancelled/);
  await control(page, 'button', '256').click();
  expect(decode((await save()).bytes).width).toBe(256);
  expect(names).toEqual(['noise.png']);
});

test('an exported PNG opens again as its recipe', async () => {
  await choose(RECIPE, { Width: 8, Height: 8 });
  const { name, bytes } = await save();
  await paste(page, '{ "kind": "noise" }');
  await press(page, 'Save and share');
  await page.locator('input[type=file]').setInputFiles({ name, mimeType: 'image/png', buffer: bytes });
  await expectRecipe(page, parseRecipe(RECIPE));
});

test('"Copy shader" copies what the library makes, and refuses a name that is code', async () => {
  await choose(RECIPE, {});
  await page.keyboard.press('Escape');
  await press(page, 'Copy shader');
  await control(page, 'button', 'WGSL').click();
  await control(page, 'textbox', 'Function name').fill('a(); b');
  expect(await control(page, 'button', 'Copy').isDisabled()).toBe(true);
  await control(page, 'textbox', 'Function name').fill('rock');
  await control(page, 'checkbox', 'With the colour ramp').check();
  await control(page, 'button', 'Copy').click();
  await expect.poll(clipboard).toBe(toShader(RECIPE, 'wgsl', { name: 'rock', ramp: true }));
  await page.reload();
  await press(page, 'Copy shader');
  expect(await control(page, 'button', 'WGSL').getAttribute('aria-pressed')).toBe('true');
});

test('"Copy shader" gives a graph with its parameters as uniforms, and names a node that no shader can hold', async () => {
  await paste(page, JSON.stringify(GRAPH));
  await press(page, 'Copy shader');
  await control(page, 'button', 'GLSL').click();
  await control(page, 'checkbox', 'Parameters as uniforms').check();
  await control(page, 'button', 'Copy').click();
  await expect.poll(clipboard).toBe(toShader(GRAPH, 'glsl', { uniforms: true }));
  await page.keyboard.press('Escape');
  await paste(page, JSON.stringify({ kind: 'graph', nodes: { grain: { kind: 'blue', size: 8 } } }));
  await press(page, 'Copy shader');
  expect(await page.locator('dialog .problem').textContent()).toMatch(/nodes\.grain/);
  expect(await control(page, 'button', 'Copy').isDisabled()).toBe(true);
});
