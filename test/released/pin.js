// npm run pin: writes what no release has pinned yet to this version's own files among the fixtures.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { createServer } from 'vite';
import { exportFiles, readBitmap, stringifyRecipe } from '../../dist/lib/index.js';
import { PRESETS } from '../../src/presets/index.ts';
import { BLEND_MODES } from '../../src/recipe/graph/material.ts';
import { CALLS, graphOf, OPERANDS } from '../support/graph-cases.js';
import { STRUCTURES } from '../support/noise-cases.js';
import { fingerprint, mapPixels } from './fingerprint.js';
import { FIXTURES, identity, pinned, RELEASED } from './pinned.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
if (RELEASED.includes(version)) {
  console.error(`Version ${version} is released, and its files never change. Raise the version in package.json first.`);
  process.exit(1);
}

// That file imports sources which only the build's plugins can load.
const vite = await createServer({ server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
const surface = (await vite.ssrLoadModule('/test/released/surface.js')).publicSurface();
await vite.close();

const fileOf = (kind) => new URL(`${kind}-${version}.json`, FIXTURES);
for (const kind of ['recipes', 'maps', 'surface']) rmSync(fileOf(kind), { force: true });
const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(8)) : value);
const write = (kind, entries) =>
  writeFileSync(fileOf(kind), `[\n${entries.map((entry) => JSON.stringify(entry, rounded)).join(',\n')}\n]\n`);

const calls = CALLS.map((call) => {
  const operands = Object.entries(OPERANDS).filter(([name]) => call.includes(name));
  return graphOf(`scale(${call}, 0.93, 0.91)`, Object.fromEntries(operands), { seed: 70_001 });
});

// What neither a function's call nor a preset shows: image nodes, each form of a bitmap's samples, and the operators.
const land = { kind: 'noise', frequency: 9, octaves: 3 };
const rgba = Uint8Array.from({ length: 48 }, (_, i) => (i * 53) % 256);
const bitmaps = [await readBitmap(encode({ width: 4, height: 3, data: rgba }), { name: 'a.png' })];
for (const file of ['a.r16', 'a.r32']) {
  const { files } = await exportFiles(land, { file, width: 4 });
  bitmaps.push(await readBitmap(await files[0].blob.bytes(), { name: file }));
}
const others = [
  ...bitmaps,
  graphOf('image.r - image.a', { image: { ...bitmaps[0], grid: 'vertex', tile: true } }),
  ...['blur', 'distance', 'occlusion'].map((kind) =>
    graphOf('image', { land, image: { kind, source: 'land', resolution: 32, samples: 2 } }),
  ),
  graphOf('(x < 0.4 || y > 0.3 && !(land > 0.5)) / 2 + (floor(3 * x) == 1) / 4 + (floor(3 * y) != 1) / 8', { land }),
  graphOf('land', { land: { ...land, frequency: 'size * 4.3' } }, { params: { size: 2 } }),
];

const known = new Set(pinned('recipes').flatMap((entries) => entries.map(({ recipe }) => stringifyRecipe(recipe))));
const recipes = [];
for (const input of [
  ...calls,
  ...others,
  ...STRUCTURES.filter(({ fractal }) => fractal === 'fbm'),
  ...Object.values(PRESETS),
]) {
  const text = stringifyRecipe(input);
  if (!known.has(text)) recipes.push({ recipe: JSON.parse(text), ...(await fingerprint(input)) });
}
write('recipes', recipes);

const isNew = (part, name) => !pinned('surface').some((earlier) => earlier[part]?.includes(name));
const added = Object.entries(surface).map(([part, names]) => [
  part,
  [...new Set(names)].filter((name) => isNew(part, name)),
]);

const layers = [
  { value: 'land', ramp: 'rust' },
  { color: '#20c08080', mask: 'y' },
];
const material = {
  color: layers,
  emission: layers.slice(1),
  roughness: 'land',
  metallic: 'x',
  opacity: 0.9,
  relief: 0.4,
};
const blended = {
  color: [layers[0], ...BLEND_MODES.map((blend) => ({ rgb: ['x', 'land', '1 - y'], blend, mask: 0.4 }))],
  occlusion: '1 - x / 2',
};
const [recipe, layered] = [material, blended].map((each) => graphOf('land', { land }, { material: each }));
const wanted = [
  ...surface.maps.flatMap((map) => ['flat', 'sphere'].map((projection) => ({ recipe, options: { map, projection } }))),
  ...['color', 'normal', 'orm'].flatMap((map) =>
    [1, 3].map((samples) => ({ recipe: layered, options: { map, projection: 'flat', samples } })),
  ),
];
const knownMaps = new Set(pinned('maps').flat().map(identity));
const maps = [];
for (const entry of wanted.filter((each) => !knownMaps.has(identity(each))))
  maps.push({ ...entry, pixels: await mapPixels(entry.recipe, entry.options) });
write('maps', maps);

const lines = added.flatMap(([part, names]) => (names.length > 0 ? `"${part}": ${JSON.stringify(names)}` : []));
writeFileSync(fileOf('surface'), `{\n${lines.join(',\n')}\n}\n`);
