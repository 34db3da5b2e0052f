// npm run pin: writes what no release has pinned yet to this version's own files among the fixtures.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'vite';
import { stringifyRecipe } from '../../dist/lib/index.js';
import { PRESETS } from '../../src/presets/index.ts';
import { CALLS, graphOf, OPERANDS } from '../support/graph-cases.js';
import { STRUCTURES } from '../support/noise-cases.js';
import { fingerprint, mapPixels } from './fingerprint.js';
import { FIXTURES, pinned, RELEASED } from './pinned.js';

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
const known = new Set(pinned('recipes').flatMap((entries) => entries.map(({ recipe }) => stringifyRecipe(recipe))));
const recipes = [];
for (const input of [...calls, ...STRUCTURES.filter(({ fractal }) => fractal === 'fbm'), ...Object.values(PRESETS)]) {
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
const recipe = graphOf('land', { land: { kind: 'noise', frequency: 9, octaves: 3 } }, { material });
const maps = [];
for (const map of surface.maps.filter((name) => isNew('maps', name) || ['color', 'normal'].includes(name))) {
  for (const projection of ['flat', 'sphere'])
    maps.push({ recipe, options: { map, projection }, pixels: await mapPixels(recipe, { map, projection }) });
}
write('maps', maps);

const lines = added.flatMap(([part, names]) => (names.length > 0 ? `"${part}": ${JSON.stringify(names)}` : []));
writeFileSync(fileOf('surface'), `{\n${lines.join(',\n')}\n}\n`);
