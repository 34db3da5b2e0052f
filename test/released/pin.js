// npm run pin: adds to the fixtures the functions, presets, choices and public names that they lack. It changes no entry.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseRecipe, stringifyRecipe } from '../../dist/lib/index.js';
import { PRESETS } from '../../src/recipe/presets/index.ts';
import { CALLS, graphOf, OPERANDS } from '../graph/cases.js';
import { STRUCTURES } from '../support/noise-cases.js';
import { fingerprint } from './fingerprint.js';
import { publicSurface } from './surface.js';

const fileOf = (name) => new URL(`../fixtures/released/${name}.json`, import.meta.url);
const [recipes, surface] = ['recipes', 'surface'].map((name) => JSON.parse(readFileSync(fileOf(name), 'utf8')));

const calls = CALLS.map((call) => {
  const operands = Object.entries(OPERANDS).filter(([name]) => call.includes(name));
  return graphOf(`scale(${call}, 0.93, 0.91)`, Object.fromEntries(operands), { seed: 70_001 });
});
const pinned = new Set(recipes.map(({ recipe }) => stringifyRecipe(parseRecipe(recipe))));
const rounded = (numbers) => numbers.map((value) => Number(value.toFixed(8)));
for (const input of [...calls, ...STRUCTURES.filter(({ fractal }) => fractal === 'fbm'), ...Object.values(PRESETS)]) {
  const text = stringifyRecipe(input);
  if (pinned.has(text)) continue;
  const { values, pixels } = await fingerprint(input);
  recipes.push({ recipe: JSON.parse(text), values: rounded(values), pixels: rounded(pixels) });
}
writeFileSync(fileOf('recipes'), `[\n${recipes.map((entry) => JSON.stringify(entry)).join(',\n')}\n]\n`);

for (const [part, names] of Object.entries(publicSurface()))
  surface[part] = [...new Set([...(surface[part] ?? []), ...names])];
// In lines of up to about 120 characters.
const parts = Object.entries(surface).map(([part, names]) => {
  const lines = `${names.map((name) => JSON.stringify(name)).join(',\0')}\0`.match(/.{1,118}\0/g);
  return `"${part}": [\n${lines.map((line) => `  ${line.replaceAll('\0', ' ').trim()}\n`).join('')}]`;
});
writeFileSync(fileOf('surface'), `{\n${parts.join(',\n')}\n}\n`);
