// Runs docs/engines/three-nodes.md as written, and modules of other recipes, on both back ends of WebGPURenderer.

import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createNoise, toShader } from '../../dist/lib/index.js';
import { launchChromium } from '../../scripts/chromium.js';
import { PRESETS } from '../../src/presets/index.ts';
import { codeUnder } from '../docs/pages.js';
import { ROOT, workspace } from '../support/command.js';
import { bumpedNormal, CHANNELS, mapChannels, painted } from '../support/materials.js';
import { largestGap, samplePixels } from '../support/noise-cases.js';

const PAGE = ['docs/engines/three-nodes.md', 'three.js with nodes'];
const SIDE = 16;
const IMAGE = { width: SIDE, height: SIDE };

/** Follows the page's code. `draw` gives the RGBA floats of a mesh in a square 1 wide, top row first. */
const HARNESS = `
const renderer = await new THREE.WebGPURenderer({ forceWebGL: location.hash === '#webgl2' }).init();
const plane = (material) => new THREE.Mesh(new THREE.PlaneGeometry(), material);
const showing = (fragmentNode) => plane(Object.assign(new THREE.NodeMaterial(), { fragmentNode }));
const camera = new THREE.OrthographicCamera(-0.5, 0.5, 0.5, -0.5, 0, 10).translateZ(5);
async function draw(mesh, view = camera) {
  const light = new THREE.DirectionalLight('white', 2);
  light.position.set(1, 2, 2);
  const target = new THREE.RenderTarget(${SIDE}, ${SIDE}, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  renderer.render(new THREE.Scene().add(mesh, light), view);
  const samples = await renderer.readRenderTargetPixelsAsync(target, 0, 0, ${SIDE}, ${SIDE});
  const rows = Array.from({ length: ${SIDE} }, (_, y) => [...samples.subarray(4 * y * ${SIDE}, 4 * (y + 1) * ${SIDE})]);
  return (renderer.backend.isWebGPUBackend ? rows : rows.reverse()).flat();
}
window.run = (code) => eval(\`(async () => { \${code} })()\`);`;

describe.each([
  ['webgpu', 'webgpu'],
  ['webgl2', 'llvmpipe'],
])('on %s', (backEnd, driver) => {
  /** Gives a function that runs code in the page's module. `modules` take the place of the files of those names. */
  async function manualWith(modules) {
    const folder = workspace();
    const { status, stderr } = folder.shell(`set -e\n${codeUnder(...PAGE, 'sh')}`);
    expect(status, stderr).toBe(0);
    const browser = await launchChromium(driver);
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const errors = [];
    page.on('console', (message) => /^THREE\.(?!.*deprecated)/.test(message.text()) && errors.push(message.text()));
    const imports = { 'three/webgpu': '/three/three.webgpu.js', 'three/tsl': '/three/three.tsl.js' };
    const sources = { ...modules, 'manual.js': codeUnder(...PAGE, 'js') + HARNESS };
    await page.route('**/*', (route) => {
      const path = new URL(route.request().url()).pathname.slice(1);
      const send = (contentType, body) => route.fulfill({ contentType, body });
      if (path === '') return send('text/html', `<script type="importmap">${JSON.stringify({ imports })}</script>`);
      if (path in sources) return send('text/javascript', sources[path]);
      const isThree = path.startsWith('three/');
      return route.fulfill({
        path: isThree ? join(ROOT, 'node_modules/three/build', path.slice(6)) : folder.path(path),
      });
    });
    await page.goto(`http://localhost/#${backEnd}`);
    await page.evaluate("import('/manual.js').then(() => {})");
    const run = async (code) => {
      const result = await page.evaluate((text) => window.run(text), code);
      expect(errors).toEqual([]);
      return result;
    };
    expect(await run('return Boolean(renderer.backend.isWebGPUBackend)')).toBe(backEnd === 'webgpu');
    return run;
  }

  const channel = (pixels, which) => pixels.filter((_, i) => i % 4 === which);

  test("nodes give the sampler's values, in either stage, and two modules of one name share a shader", async () => {
    const named = { dimensions: 1, seed: 3, ramp: ['#ff0000', '#0000ff'], name: `\`\${fail()}\`\n*/` };
    const run = await manualWith({
      'a.js': toShader(named, 'tsl', { ramp: true }),
      'b.js': toShader(painted(), 'tsl', { arguments: true, ramp: true }),
    });
    const pixels = await run(`const [a, b] = [await import('/a.js'), await import('/b.js')];
      const line = a.pollen(TSL.uv().x);
      const rusty = b.pollen(TSL.uv(), 0.7, 0, TSL.float(1)).mul(b.pollen_color(line, 0.7, 0, 1).a);
      return draw(showing(TSL.vec4(height, line, a.pollen_color(line).b, rusty)));`);
    for (const [which, recipe] of [PRESETS.islands, named, named, painted({ rust: 0.7 })].entries())
      expect(largestGap(channel(pixels, which), samplePixels(createNoise(recipe), IMAGE))).toBeLessThan(2e-4);

    // From above, with the view cut off at half the land's height.
    const land = await run(`const above = new THREE.OrthographicCamera(-50, 50, 50, -50, 0, 50 - 12.5);
      return draw(terrain, above.translateY(50).rotateX(-Math.PI / 2));`);
    const heights = samplePixels(createNoise(PRESETS.islands), IMAGE);
    const isWrong = (height, i) => Math.abs(height - 0.5) > 0.02 && land[4 * i + 3] > 0 !== height > 0.5;
    expect(heights.filter(isWrong)).toEqual([]);
  });

  test('a material matches its maps, lights a mesh as they do, and is worked out once', async () => {
    const clear = { opacity: '0.5 + 0.5 * land' };
    const stone = { octaves: 1, frequency: 2, seed: 5 };
    const run = await manualWith({
      'iron.js': toShader(painted({}, clear), 'tsl', {
        name: 'iron',
        material: true,
        uniforms: true,
        normalStep: 1 / SIDE,
      }),
      'marble.js': toShader(stone, 'tsl', { name: 'marble', material: true }),
    });
    const channelsAt = await mapChannels(painted({ rust: 0.6 }, clear), IMAGE);
    const maps = Array.from({ length: SIDE * SIDE }, (_, pixel) => channelsAt(pixel));
    const groups = [0, 4, 8, 9].map((first) => [0, 1, 2, 3].map((i) => first + i));
    for (const group of groups) {
      const found = await run(`return draw(showing(TSL.vec4(${group.map((i) => `iron.${CHANNELS[i]}`)})))`);
      expect(
        largestGap(
          found,
          maps.flatMap((pixel) => group.map((i) => pixel[i])),
        ),
      ).toBeLessThan(2e-4);
    }

    const [lit, mapped, shader] = await run(`const maps = ${JSON.stringify(maps)};
      const map = (...channels) => {
        const data = Float32Array.from(maps.flatMap((pixel) => [...channels.map((of) => of(pixel)), 1]));
        const texture = new THREE.DataTexture(data, ${SIDE}, ${SIDE}, THREE.RGBAFormat, THREE.FloatType);
        return Object.assign(texture, { needsUpdate: true, flipY: true });
      };
      const linear = (i) => (pixel) => new THREE.Color(pixel[i], 0, 0).convertSRGBToLinear().r;
      const orm = map(() => 1, (pixel) => pixel[5], (pixel) => pixel[6]);
      const plain = new THREE.MeshStandardNodeMaterial({
        map: map(...[1, 2, 3].map(linear)), emissiveMap: map(...[7, 8, 9].map(linear)), emissive: 'white',
        normalMap: map(...[10, 11, 12].map((i) => (pixel) => 0.5 + 0.5 * pixel[i])),
        roughnessMap: orm, metalnessMap: orm, metalness: 1,
      });
      const mesh = plane(rusty);
      const pictures = [await draw(mesh), await draw(plane(plain))];
      return [...pictures, (await renderer.debug.getShaderAsync(mesh.parent, camera, mesh)).fragmentShader];`);
    expect(largestGap(lit, mapped)).toBeLessThan(1 / 255);
    expect(shader.match(/= pollen\w+_materialNode\(/g)).toHaveLength(1);

    // A box with no UVs, turned so that its +x face is in view. The view's x is then the box's -z.
    const normals = await run(`const box = new THREE.BoxGeometry().deleteAttribute('uv');
      await draw(new THREE.Mesh(box, carved));
      return draw(new THREE.Mesh(box, showing(TSL.vec4(carved.normalNode, 1)).material).rotateY(-Math.PI / 2));`);
    const expected = samplePixels((x, y) => {
      const [outward, up, left] = bumpedNormal(createNoise(stone), [0.5, y - 0.5, 0.5 - x], [1, 0, 0], 0.25);
      return [-left, up, outward, 1];
    }, IMAGE);
    expect(largestGap(normals, expected.flat())).toBeLessThan(1 / 255);
  });
});
