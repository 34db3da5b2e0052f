// Races the bake against the first release, which is built from the project's own history.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pollen } from '../scripts/built.ts';
import type { Image, NoiseInput } from '../src/index.ts';
import { NOISE_PRESETS } from '../src/recipe/presets/noise.ts';
import { type Contest, digest, race, type Work } from './measure.ts';

const RELEASE = '7171d94761bdccaea62098a29e7b79a2d71e2260';
const SIDE = 1024;

function released(): Promise<typeof pollen> {
  // Beside node_modules and not within it, so that it finds the same packages and its plugins load.
  const folder = resolve('.released');
  const entry = resolve(folder, 'dist/lib/index.js');
  if (!existsSync(entry)) {
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 }),
    });
    execFileSync(process.execPath, [resolve('node_modules/vite/bin/vite.js'), 'build', '--mode', 'library'], {
      cwd: folder,
    });
  }
  return import(pathToFileURL(entry).href);
}

function contest(work: string, recipe: NoiseInput, target?: number, projection?: Image['projection']): Contest {
  const bakeWith = (library: typeof pollen): Work => {
    const image = { width: SIDE, height: SIDE, projection, data: new Float32Array(SIDE * SIDE) };
    return async () => digest((await library.bake(recipe, image)).data);
  };
  return {
    work: `bake, 1024 x 1024, ${work}`,
    against: `version 1.0, ${work}`,
    target,
    run: async () => race(bakeWith(pollen), bakeWith(await released()), 3),
  };
}

/** For each basis, the aims in 2D, 3D and 4D, on a sphere and under a warp. */
const AIMS = {
  perlin: [1, 1, 1, 5, 3.5],
  value: [1, 1, 1, 1, 1],
  simplex: [1.1, 1.1, 8, 8, 8],
  cellular: [1, 1, 3.3, 4.5, 4.5],
};

export const RELEASE_CONTESTS: Contest[] = [
  ...Object.entries(AIMS).flatMap(([basis, aims]) => {
    const recipe = { kind: 'noise', basis, octaves: 8 } as NoiseInput;
    return [
      ...[2, 3, 4].map((dimensions, i) => contest(`${basis}, ${dimensions}D`, { ...recipe, dimensions }, aims[i])),
      contest(`${basis}, sphere`, recipe, aims[3], 'sphere'),
      contest(`${basis}, warped`, { ...recipe, warp: {} }, aims[4]),
    ];
  }),
  ...Object.entries(NOISE_PRESETS).flatMap(([name, recipe]) =>
    recipe.kind === 'noise' ? contest(`the preset ${name}`, recipe, 1, name === 'planet' ? 'sphere' : undefined) : [],
  ),
];
