// Remakes the pictures of docs/recipes.md with the built library.
import { mkdirSync, writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import type { NoiseInput } from '../src/index.ts';
import { FRACTALS } from '../src/recipe/fractal.ts';
import { pollen } from './built.ts';

const SIDE = 176;

const oneOctave = (fields: Partial<NoiseInput>): Partial<NoiseInput> => ({ octaves: 1, frequency: 6, ...fields });

const PICTURES: [name: string, recipe: Partial<NoiseInput>][] = [
  ...(['perlin', 'simplex', 'value'] as const).map((basis): (typeof PICTURES)[0] => [basis, oneOctave({ basis })]),
  ...(['nearest', 'edge', 'value'] as const).map((cell): (typeof PICTURES)[0] => [
    `cellular-${cell}`,
    oneOctave({ basis: 'cellular', cell }),
  ]),
  ...FRACTALS.map((fractal): (typeof PICTURES)[0] => [
    fractal,
    { fractal, frequency: 3, H: 0.7, offset: 0.8, gain: 2 },
  ]),
];

mkdirSync('docs/images', { recursive: true });
for (const [name, fields] of PICTURES) {
  const { data } = await pollen.bake({ kind: 'noise', dimensions: 2, ...fields }, { width: SIDE, height: SIDE });
  const sorted = data.toSorted();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const grey = Uint8Array.from(data, (value) => Math.round((255 * (value - low)) / (high - low)));
  writeFileSync(`docs/images/${name}.png`, encode({ width: SIDE, height: SIDE, channels: 1, data: grey }));
}
