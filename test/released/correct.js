// npm run correct -- NAME REASON TEXT: records that pinned values were wrong, and what the last build gives for them.
// Of the recipes and maps whose JSON holds TEXT, it takes those that now differ.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fingerprint, mapPixels } from './fingerprint.js';
import { CORRECTIONS, corrected, identity } from './pinned.js';

const [name, reason, text] = process.argv.slice(2);
if (!text) {
  console.error('Give a name, the reason, and some text that picks the recipes, such as \'"kind":"blur"\'.');
  process.exit(1);
}
const file = new URL(`${name}.json`, CORRECTIONS);
rmSync(file, { force: true });

const differs = (before = [], now = [], tolerance) => before.some((value, i) => Math.abs(value - now[i]) >= tolerance);
const rounded = (values) => values?.map((value) => Number(value.toFixed(8)));
const lines = [];
for (const entry of [...corrected('recipes'), ...corrected('maps')]) {
  if (!identity(entry).includes(text)) continue;
  const { recipe, options } = entry;
  const { values, pixels } = options ? { pixels: await mapPixels(recipe, options) } : await fingerprint(recipe);
  if (!differs(entry.values, values, 5e-6) && !differs(entry.pixels, pixels, 1.6 / 65535)) continue;
  console.log(
    `${recipe.name ?? identity(entry)}\n  was ${entry.values ?? entry.pixels}\n  is  ${rounded(values ?? pixels)}`,
  );
  lines.push(JSON.stringify({ recipe, options, values: rounded(values), pixels: rounded(pixels) }));
}
if (lines.length === 0) console.log('None of them differs.');
else {
  mkdirSync(CORRECTIONS, { recursive: true });
  writeFileSync(file, `{"reason": ${JSON.stringify(reason)},\n"entries": [\n${lines.join(',\n')}\n]}\n`);
}
