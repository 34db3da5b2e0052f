// Remakes the pictures under docs/images that need a browser: the editor's, from a fresh build, and the terrain.
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { build, preview } from 'vite';
import { PRESETS } from '../src/presets/index.ts';
import { MATERIAL_PRESETS } from '../src/presets/materials.ts';
import { pollen } from './built.ts';
import { launchChromium } from './chromium.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const images = `${root}docs/images`;
const config = { root, logLevel: 'error', build: { outDir: 'node_modules/.cache/pictures' } } as const;

async function settle(page: Page): Promise<void> {
  await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
  await page.waitForSelector('#picture[aria-busy="false"]');
}

async function press(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) {
    await page.getByRole('button', { name, exact: true }).click();
    await settle(page);
  }
}

async function open(browser: Browser, address: string, width: number, height: number): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(120_000);
  await page.goto(address);
  return page;
}

async function editorPictures(browser: Browser, address: string): Promise<void> {
  const page = await open(browser, address, 1280, 800);
  await press(page, 'Terrain', 'Combine', 'Fall off', 'Terrace');
  // The cards' pictures come from a worker of their own.
  await page.waitForTimeout(3000);
  await page.screenshot({ path: `${images}/editor.png` });

  await page.setViewportSize({ width: 1280, height: 1100 });
  await press(page, 'Presets');
  await page.waitForSelector('.cards');
  await page.waitForFunction(() => !document.querySelector('.thumbnail img:not([src])'));
  await page.mouse.move(0, 0);
  // Noise hardly compresses without loss.
  await page.getByRole('dialog').screenshot({ path: `${images}/gallery.jpg`, quality: 75 });
  await page.close();
}

async function openLit(browser: Browser, address: string, preset: string): Promise<Page> {
  const page = await open(browser, pollen.recipeLink(PRESETS[preset], address), 1280, 800);
  await press(page, 'Fold the nodes away', 'Lit');
  return page;
}

async function materialPictures(browser: Browser, address: string): Promise<void> {
  const iron = await openLit(browser, address, 'rusty-iron');
  await press(iron, 'Cube', 'Material');
  await iron.getByRole('button', { name: 'Material', exact: true }).evaluate((heading) => heading.scrollIntoView());
  await iron.screenshot({ path: `${images}/materials-editor.jpg`, quality: 85 });
  await iron.close();

  const cells: string[] = [];
  for (const preset of Object.keys(MATERIAL_PRESETS)) {
    const page = await openLit(browser, address, preset);
    const addCell = async (): Promise<void> => {
      const shot = await page.locator('#stage').screenshot({ style: '.lamp, .lamp * { visibility: hidden }' });
      cells.push(`<img src="data:image/png;base64,${shot.toString('base64')}" width="320" height="320">`);
    };
    await addCell();
    await page.getByRole('slider', { name: 'Tiles' }).fill('2');
    await press(page, 'Plane');
    await addCell();
    await page.close();
  }
  const sheet = await open(browser, 'about:blank', 1280, 320);
  await sheet.setContent(
    `<style>body { margin: 0; background: #0e0f11 } img { float: left; object-fit: cover }</style>${cells.join('')}`,
  );
  await sheet.screenshot({ path: `${images}/materials.jpg`, quality: 80, fullPage: true });
}

/** The editor sees land as a block from outside, so three.js draws the view from within it. */
const LANDSCAPE = `<body style="margin: 0; background: linear-gradient(#86abdc, #dde4ee 40%)">
<script type="importmap">{ "imports": { "three": "/build/three.module.js" } }</script>
<script type="module">
  import * as THREE from 'three';
  import { GLTFLoader } from '/examples/jsm/loaders/GLTFLoader.js';
  const { scene: land } = await new GLTFLoader().loadAsync('land.glb');
  const box = new THREE.Box3().setFromObject(land);
  const sun = new THREE.DirectionalLight('#fff2dc', 3.4);
  sun.position.set(1, 0.75, 0.25);
  const scene = new THREE.Scene().add(land, sun, new THREE.HemisphereLight('#b4ccf0', '#50503c', 1.1));
  scene.fog = new THREE.Fog('#dde4ee', 0.4, 3.5);
  const camera = new THREE.PerspectiveCamera(26, innerWidth / innerHeight, 0.01, 5);
  camera.position.set(0, box.max.y + 0.07, 0.62);
  camera.lookAt(0, 0.6 * box.max.y + 0.4 * box.min.y, 0);
  const renderer = new THREE.WebGLRenderer({ alpha: true, antialias: true });
  renderer.setSize(innerWidth, innerHeight);
  renderer.render(scene, camera);
  document.body.append(renderer.domElement);
</script>`;

async function terrainPicture(browser: Browser): Promise<void> {
  const { files } = await pollen.exportFiles(PRESETS['alpine-range'], {
    file: 'land.glb',
    width: 2048,
    meshCells: 768,
  });
  const mesh = Buffer.from(await files[0].blob.arrayBuffer());
  const page = await open(browser, 'about:blank', 1600, 720);
  await page.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: LANDSCAPE });
    return route.fulfill(pathname === '/land.glb' ? { body: mesh } : { path: `${root}node_modules/three${pathname}` });
  });
  await page.goto('http://localhost/');
  await page.waitForSelector('canvas');
  await page.screenshot({ path: `${images}/terrain.jpg`, quality: 82 });
}

await build(config);
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
const address = server.resolvedUrls?.local[0] ?? '';
const browser = await launchChromium('llvmpipe');
try {
  await editorPictures(browser, address);
  await materialPictures(browser, address);
  await terrainPicture(browser);
} finally {
  await browser.close();
  await server.close();
}
console.log(`Wrote the pictures of the editor, the materials and the terrain to ${images}`);
