// Remakes the pictures of the pages on recipes and functions, the cookbook and the tutorial, with the built library.
// Given names, such as `functions/weave`, `presets/flame` or `tutorial`, it remakes only those.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { encode } from 'fast-png';
import type { FieldInput, NoiseInput } from '../src/index.ts';
import { GRAPH_PRESETS } from '../src/presets/graphs.ts';
import { FUNCTIONS } from '../src/recipe/formula/functions.ts';
import { FRACTALS } from '../src/recipe/fractal.ts';
import { CELLS } from '../src/recipe/kinds/noise.ts';
import { pollen } from './built.ts';
import { EXAMPLE_NODES, exampleOf } from './reference/functions.ts';

const oneOctave = (properties: Partial<NoiseInput>): Partial<NoiseInput> => ({
  octaves: 1,
  frequency: 6,
  ...properties,
});

const PICTURES: [name: string, recipe: Partial<NoiseInput>][] = [
  ...(['perlin', 'simplex', 'value'] as const).map((basis): (typeof PICTURES)[0] => [basis, oneOctave({ basis })]),
  ...CELLS.map((cell): (typeof PICTURES)[0] => [`cellular-${cell}`, oneOctave({ basis: 'cellular', cell })]),
  ['cellular-manhattan', oneOctave({ basis: 'cellular', metric: 'manhattan' })],
  ['gabor', oneOctave({ basis: 'gabor', frequency: 12 })],
  ['gabor-spread', oneOctave({ basis: 'gabor', frequency: 12, anisotropy: 0.6, direction: 0.8 })],
  ['gabor-isotropic', oneOctave({ basis: 'gabor', frequency: 12, anisotropy: 0 })],
  ...FRACTALS.map((fractal): (typeof PICTURES)[0] => [
    fractal,
    { fractal, frequency: 3, H: 0.7, offset: 0.8, gain: 2 },
  ]),
];

const named = process.argv.slice(2);
const isWanted = (name: string): boolean => named.length === 0 || named.includes(name);

/** In grey, stretched to fill the range. */
async function draw(name: string, recipe: FieldInput, side: number): Promise<void> {
  if (!isWanted(name)) return;
  const { data } = await pollen.bake(recipe, { width: side, height: side, z: 0.3 });
  const sorted = data.toSorted();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const grey = Uint8Array.from(data, (value) => Math.round((255 * (value - low)) / (high - low)));
  writeFileSync(`docs/images/${name}.png`, encode({ width: side, height: side, channels: 1, data: grey }));
}

mkdirSync('docs/images/functions', { recursive: true });
for (const [name, properties] of PICTURES) await draw(name, { kind: 'noise', dimensions: 2, ...properties }, 176);
for (const name of FUNCTIONS.keys()) {
  const nodes = { ...EXAMPLE_NODES, example: exampleOf(name) };
  await draw(`functions/${name}`, { kind: 'graph', nodes, output: 'example' }, 64);
}

mkdirSync('docs/images/presets', { recursive: true });
for (const [name, preset] of Object.entries(GRAPH_PRESETS)) {
  if (!isWanted(`presets/${name}`)) continue;
  const size =
    name === 'ice-planet' ? ({ width: 160, height: 80, projection: 'sphere' } as const) : { width: 160, height: 160 };
  const { files } = await pollen.exportFiles(preset, { file: 'preset.png', ...size });
  writeFileSync(`docs/images/presets/${name}.png`, await files[0].blob.bytes());
}

/** The tutorial's pictures are what its own commands write, made smaller. */
function drawTutorial(page: string): void {
  const [tutorial, scratch] = [readFileSync(`docs/${page}.md`, 'utf8'), 'node_modules/.cache/tutorial'];
  const commands = Array.from(tutorial.matchAll(/```sh\n(.*?)```/gs), ([, code]) =>
    code.replaceAll('--size 512', '--size 320'),
  );
  for (const folder of [scratch, 'docs/images/tutorial']) mkdirSync(folder, { recursive: true });
  execFileSync('bash', ['-ec', `pollen() { node "$0" "$@"; }\n${commands.join('')}`, resolve('dist/lib/cli.js')], {
    cwd: scratch,
  });
  for (const [path, name] of tutorial.matchAll(/images\/tutorial\/([\w.]+)/g))
    copyFileSync(`${scratch}/${name}`, `docs/${path}`);
}

for (const page of ['tutorial', 'painted-island']) if (isWanted(page)) drawTutorial(page);
