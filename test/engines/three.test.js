// Runs the commands and the code of docs/engines/three.md as written, and reads the textures back through a shader.

import { join } from 'node:path';
import { Color, Vector3 } from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { launchChromium } from '../../scripts/chromium.js';
import { codeUnder } from '../docs/pages.js';
import { ROOT, workspace } from '../support/command.js';
import { decodeFile, largestDifference } from '../support/decode.js';
import { COATED, exportOne, LOPSIDED } from '../support/exported.js';
import { samplePixels } from '../support/noise-cases.js';
import { mean } from '../support/statistics.js';
import { canRun, KTX } from '../support/tools.js';

/** A page on which `code` has run, with its variables in `window.manual`. It fetches files from `folder`. */
async function pageRunning(code, folder) {
  const browser = await launchChromium('llvmpipe');
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const imports = { three: '/three/build/three.module.js', 'three/addons/': '/three/examples/jsm/' };
  const names = [...code.matchAll(/^const (\w+)/gm)].map(([, name]) => name);
  await page.route('**/*', (route) => {
    const path = new URL(route.request().url()).pathname.slice(1);
    const send = (contentType, body) => route.fulfill({ contentType, body });
    if (path === '') return send('text/html', `<script type="importmap">${JSON.stringify({ imports })}</script>`);
    if (path === 'manual.js') return send('text/javascript', `${code}\nwindow.manual = { THREE, ${names} };`);
    return route.fulfill({ path: path.startsWith('three/') ? join(ROOT, 'node_modules', path) : folder.path(path) });
  });
  await page.goto('http://localhost/');
  await page.evaluate("import('/manual.js').then(() => {})");
  return page;
}

/** Runs in the page: the RGBA floats of `textureLod(map, uv, level)` over a grid whose top row comes first. */
function sampleGrid({ name, width, height, uv, level }) {
  const { THREE, renderer, [name]: map } = window.manual;
  const material = new THREE.RawShaderMaterial({
    glslVersion: THREE.GLSL3,
    uniforms: { map: { value: map } },
    vertexShader: 'in vec3 position; void main() { gl_Position = vec4(position, 1); }',
    fragmentShader: `precision highp float;
      uniform highp sampler${map.isData3DTexture ? 3 : 2}D map;
      out vec4 color;
      void main() {
        vec2 size = vec2(${width}, ${height});
        float u = gl_FragCoord.x / size.x, v = 1.0 - gl_FragCoord.y / size.y;
        color = textureLod(map, ${uv}, float(${level}));
      }`,
  });
  const target = new THREE.WebGLRenderTarget(width, height, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  renderer.render(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material), new THREE.Camera());
  const samples = new Float32Array(4 * width * height);
  renderer.readRenderTargetPixels(target, 0, 0, width, height, samples);
  return btoa(Array.from(new Uint8Array(samples.buffer), (byte) => String.fromCharCode(byte)).join(''));
}

/** Runs in the page: the RGBA floats of a mesh under even white light, seen from `eye` as far as `far`. */
function drawMesh({ name, side, span, eye, up, far }) {
  const { THREE, renderer, [name]: mesh } = window.manual;
  const camera = new THREE.OrthographicCamera(-span / 2, span / 2, span / 2, -span / 2, 0, far);
  camera.position.set(...eye);
  camera.up.set(...up);
  camera.lookAt(0, 0, 0);
  const target = new THREE.WebGLRenderTarget(side, side, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  renderer.render(new THREE.Scene().add(mesh, new THREE.AmbientLight('white', Math.PI)), camera);
  const samples = new Float32Array(4 * side * side);
  renderer.readRenderTargetPixels(target, 0, 0, side, side, samples);
  const rows = Array.from({ length: side }, (_, y) => [...samples.subarray(4 * y * side, 4 * (y + 1) * side)]);
  return JSON.stringify(rows.reverse().flat());
}

/** Runs in the page: the RGBA floats of a square under a slanting light, with the ball's maps and then with the shader. */
function lightSquares(side) {
  const { THREE, renderer, ball, rusty } = window.manual;
  const pictures = [ball.material, rusty].map((material) => {
    const light = new THREE.DirectionalLight('white', 3);
    light.position.set(1, 2, 1);
    const target = new THREE.WebGLRenderTarget(side, side, { type: THREE.FloatType });
    renderer.setRenderTarget(target);
    const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material), light);
    renderer.render(scene, new THREE.OrthographicCamera().translateZ(5));
    const samples = new Float32Array(4 * side * side);
    renderer.readRenderTargetPixels(target, 0, 0, side, side, samples);
    return [...samples];
  });
  return JSON.stringify(pictures);
}

/** What filtering gives half a texel to the right of each one, and wrapping in the last column. */
function halfwayRight({ width, channels, data }) {
  const row = width * channels;
  return data.map((value, i) => mean([value, data[i - (i % row) + ((i + channels) % row)]]));
}

const EXACT = 1e-7;
/** A GPU may filter and decode 8-bit textures at little more than 8 bits. */
const ONE_CODE = 1.001 / 255;

test("the manual's steps put the files' values on the GPU", async () => {
  const folder = workspace();
  // Where `ktx` cannot run, the page still needs a file to load.
  const ktx = `ktx() { ${canRun(KTX) ? `"${KTX}" "$@"` : 'cp masks.ktx2 iron_color.ktx2'}; }`;
  const { status, stderr } = folder.shell(`set -e\n${ktx}\n${codeUnder('docs/engines/three.md', 'three.js', 'sh')}`);
  expect(status, stderr).toBe(0);
  const page = await pageRunning(codeUnder('docs/engines/three.md', 'three.js', 'js'), folder);
  const file = (name) => decodeFile(name, folder.read(name));

  /** Expects the texture of this name, sampled at `uv`, to give the image's `data`. */
  async function check(
    name,
    uv,
    { width, height, channels, data, level = 0 },
    tolerance,
    differenceOf = largestDifference,
  ) {
    const bytes = Buffer.from(await page.evaluate(sampleGrid, { name, width, height, uv, level }), 'base64');
    const samples = new Float32Array(new Uint8Array(bytes).buffer).filter((_, i) => i % 4 < channels);
    expect.soft(differenceOf(samples, data), `${name} at ${uv}, level ${level}`).toBeLessThan(tolerance);
  }

  await check('heights', 'vec2(u, v)', file('heights.exr'), EXACT);

  const color = file('color.png');
  const linear = color.data.map((value) => new Color(value, 0, 0).convertSRGBToLinear().r);
  await check('color', 'vec2(u, v)', { ...color, data: linear }, ONE_CODE);

  // Red must survive under alpha 0.
  const masks = file('masks.png');
  expect(masks.data.some((red, i) => i % 4 === 0 && red > 0 && masks.data[i + 3] === 0)).toBe(true);
  await check('masks', 'vec2(u, v) + 1.0', masks, EXACT);

  const mipped = file('masks.ktx2');
  const second = { ...mipped, width: mipped.width / 2, height: mipped.height / 2, data: mipped.levels[1], level: 1 };
  await check('masksWithMips', 'vec2(u, 1.0 - v) + 1.0', mipped, EXACT);
  for (const level of [mipped, second]) {
    await check('masksWithMips', 'vec2(u + 0.5 / size.x, 1.0 - v)', { ...level, data: halfwayRight(level) }, ONE_CODE);
  }

  const volume = file('volume.ktx2');
  const [area, w] = [volume.width * volume.height, `1.0 + 5.5 / ${volume.container.pixelDepth}.0`];
  const slice = { ...volume, data: volume.data.subarray(5 * area, 6 * area) };
  await check('volume', `vec3(u, 1.0 - v, ${w})`, slice, EXACT);
  await check('volume', `vec3(u + 0.5 / size.x, 1.0 - v, ${w})`, { ...slice, data: halfwayRight(slice) }, ONE_CODE);

  const draw = async (view) => JSON.parse(await page.evaluate(drawMesh, view));
  const reds = (pixels) => pixels.filter((_, i) => i % 4 === 0);
  const ahead = { side: 16, span: 1, eye: [0, 0, 5], up: [0, 1, 0], far: 10 };

  // A pixel lies on each vertex, and the view ends at half the land's height.
  const above = { side: 256, span: (100 * 256) / 255, eye: [0, 50, 0], up: [0, 0, -1], far: 50 - 12.5 };
  const land = reds(await draw({ name: 'terrain', ...above }));
  const isClear = (height, i) =>
    i % 256 > 0 && i % 256 < 255 && i > 256 && i < 255 * 256 && Math.abs(height - 0.5) > 0.002;
  expect(
    file('heights.exr').data.filter((height, i) => isClear(height, i) && land[i] > 0 !== height > 0.5),
  ).toHaveLength(0);

  await check('normalMap', 'vec2(u, v)', file('iron_normal.png'), EXACT);
  await check('orm', 'vec2(u, v)', file('iron_orm.png'), EXACT);
  if (canRun(KTX)) {
    const iron = file('iron_color.png');
    const data = iron.data.map((value) => new Color(value, 0, 0).convertSRGBToLinear().r);
    const meanDifference = (samples) => mean(samples.map((value, i) => Math.abs(value - data[i])));
    await check('compressed', 'vec2(u, v)', { ...iron, data }, 2 * ONE_CODE, meanDifference);
    expect(await page.evaluate('manual.compressed.isCompressedTexture')).toBe(true);
  }
  // With nothing to reflect, the metal is black and only the rust shows.
  const ball = reds(await draw({ name: 'ball', ...ahead }));
  expect(Math.min(...ball)).toBeLessThan(Math.max(...ball) / 10);

  // They differ by the maps' antialiasing and rounding.
  const [mapped, shaded] = JSON.parse(await page.evaluate(lightSquares, 256)).map(reds);
  expect(mean(mapped.map((value, i) => Math.abs(value - shaded[i])))).toBeLessThan(0.02 * mean(mapped));

  const clouds = createNoise(JSON.parse(folder.pollen('presets clouds').stdout));
  const sky = reds(await draw({ name: 'sky', ...ahead }));
  expect(largestDifference(sky, samplePixels(clouds, { width: 16, height: 16 }))).toBeLessThan(2e-4);
});

/** Runs in the page: the shading normals, or else a map, of a .glb that is 1 m wide, as seen from along `eye`. */
async function viewMesh({ file, slot, side, eye, up }) {
  const { THREE, renderer, loader } = window.manual;
  const { scene } = await loader.loadAsync(file);
  const [mesh] = scene.children;
  const { normalMap, normalScale, [slot]: map } = mesh.material;
  mesh.material = slot
    ? new THREE.MeshBasicMaterial({ map })
    : new THREE.MeshNormalMaterial({ normalMap, normalScale });
  const camera = new THREE.OrthographicCamera(-0.5, 0.5, 0.5, -0.5, 0, 10);
  camera.position.set(...eye);
  camera.up.set(...up);
  camera.lookAt(0, 0, 0);
  const target = new THREE.WebGLRenderTarget(side, side, { type: THREE.FloatType });
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  const samples = new Float32Array(4 * side * side);
  renderer.readRenderTargetPixels(target, 0, 0, side, side, samples);
  const rows = Array.from({ length: side }, (_, y) => [...samples.subarray(4 * y * side, 4 * (y + 1) * side)]);
  return rows.reverse().flatMap((row) => row.filter((_, i) => i % 4 < 3));
}

test('a coarse mesh with its normal map is shaded as the true surface, with its maps the right way up', async () => {
  const folder = workspace({ 'coat.json': COATED, 'ball.json': { ...LOPSIDED, octaves: 1 } });
  folder.pollen('render coat.json -o coat.glb --size 64 --mesh-cells 16');
  folder.pollen('render ball.json -o ball.glb --size 256 --mesh-cells 64 --projection sphere --normal-strength 0.1');
  const page = await pageRunning(
    `import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
const renderer = new THREE.WebGLRenderer();
const loader = new GLTFLoader();`,
    folder,
  );
  const fromAbove = { file: 'coat.glb', side: 64, eye: [0, 5, 0], up: [0, 0, -1] };
  const mapOf = async (map) => (await exportOne(COATED, { file: 'a.png', map, width: 64, depth: 16 })).data;
  expect(largestDifference(await page.evaluate(viewMesh, fromAbove), await mapOf('normal'))).toBeLessThan(3 * ONE_CODE);
  const orm = await page.evaluate(viewMesh, { ...fromAbove, slot: 'roughnessMap' });
  expect(largestDifference(orm, await mapOf('orm'))).toBeLessThan(ONE_CODE);

  // The ball's surface is where this is 0, so its gradient is the normal.
  const noise = createNoise({ ...LOPSIDED, octaves: 1 });
  const beyond = (point) => {
    const { x, y, z } = point.clone().setLength(0.5);
    return point.length() - 0.5 - 0.1 * noise(0.5 + x, 0.5 + y, z);
  };
  const seen = await page.evaluate(viewMesh, { file: 'ball.glb', side: 64, eye: [0, 0, 5], up: [0, 1, 0] });
  for (const [column, row] of [
    [32, 32],
    [15, 17],
    [50, 22],
    [25, 52],
  ]) {
    const point = new Vector3((column + 0.5) / 64 - 0.5, 0.5 - (row + 0.5) / 64, 0.5);
    for (let step = 0; step < 30; step++) point.z -= beyond(point);
    const normal = new Vector3(...[0, 1, 2].map((axis) => beyond(new Vector3().setComponent(axis, 1e-5).add(point))));
    const shaded = new Vector3().fromArray(seen, 3 * (64 * row + column)).subScalar(0.5);
    expect((shaded.angleTo(normal) * 180) / Math.PI).toBeLessThan(1.5);
  }
});
