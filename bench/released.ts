// Measures the bake's speed and a process's memory against the last release, which is built from the project's own history.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pollen } from '../scripts/built.ts';
import type { Image, NoiseInput } from '../src/index.ts';
import { NOISE_PRESETS } from '../src/presets/noise.ts';
import { type Contest, digest, median, race, type Work } from './measure.ts';

/** Version 1.1. */
const RELEASE = 'e6a7ad8a47a5d0db0c2354b108fd0dd88aa822d3';
const SIDE = 1024;

/** Installs the packages that the release in `folder` was built with and the project no longer has, beside that folder. */
function installDroppedPackages(folder: string): void {
  const read = (name: string) => JSON.parse(readFileSync(resolve(folder, name), 'utf8'));
  const [{ dependencies, devDependencies }, { packages }] = [read('package.json'), read('package-lock.json')];
  const dropped = Object.keys({ ...dependencies, ...devDependencies })
    .filter((name) => !existsSync(resolve('node_modules', name)))
    .map((name) => {
      // The lock has a name only for a package that was installed under an alias.
      const { name: published = name, version } = packages[`node_modules/${name}`];
      return `${name}@npm:${published}@${version}`;
    });
  if (dropped.length === 0) return;
  execFileSync('npm', ['install', '--prefix', resolve(folder, '..'), '--ignore-scripts', '--no-audit', ...dropped]);
}

/** Gives the folder of the last release's built library. */
export function buildReleased(): string {
  // Beside node_modules and not within it, so that it finds the same packages and its plugins load.
  const folder = resolve('.released', RELEASE.slice(0, 7));
  const built = resolve(folder, 'dist/lib');
  if (!existsSync(built)) {
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 }),
    });
    installDroppedPackages(folder);
    execFileSync(process.execPath, [resolve('node_modules/vite/bin/vite.js'), 'build', '--mode', 'library'], {
      cwd: folder,
    });
  }
  return built;
}

const entryOf = (built: string): string => pathToFileURL(resolve(built, 'index.js')).href;
const released = (): Promise<typeof pollen> => import(entryOf(buildReleased()));

function contest(work: string, recipe: NoiseInput, projection?: Image['projection']): Contest {
  const bakeWith = (library: typeof pollen): Work => {
    const image = { width: SIDE, height: SIDE, projection, data: new Float32Array(SIDE * SIDE) };
    return async () => digest((await library.bake(recipe, image)).data);
  };
  return {
    work: `bake, 1024 x 1024, ${work}`,
    against: `version 1.1, ${work}`,
    run: async () => race(bakeWith(pollen), bakeWith(await released()), 3),
  };
}

export const RELEASE_CONTESTS: Contest[] = [
  ...(['perlin', 'value', 'simplex', 'cellular'] as const).flatMap((basis) => {
    const recipe: NoiseInput = { kind: 'noise', basis, octaves: 8 };
    return [
      ...([2, 3, 4] as const).map((dimensions) => contest(`${basis}, ${dimensions}D`, { ...recipe, dimensions })),
      contest(`${basis}, sphere`, recipe, 'sphere'),
      contest(`${basis}, warped`, { ...recipe, warp: {} }),
    ];
  }),
  ...Object.entries(NOISE_PRESETS).flatMap(([name, recipe]) =>
    recipe.kind === 'noise' ? contest(`the preset ${name}`, recipe, name === 'planet' ? 'sphere' : undefined) : [],
  ),
];

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Runs Node with these arguments, and gives the megabytes that it took at its peak. */
export function peakMemoryOf(words: string[], cwd: string): number {
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...words], {
    cwd,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr.match(/(?<=peak )\d+/g)?.at(-1)) / 1000;
}

const program = (code: string) => (built: string) => [
  '--input-type=module',
  '-e',
  `import { bake, createNoise } from '${entryOf(built)}'; ${code}`,
];
const command = (line: string) => (built: string) => [resolve(built, 'cli.js'), 'render', ...line.split(' ')];

/** For each job, Node's arguments to do it with the library in a folder. */
const MEMORY_JOBS = {
  createNoise: program('createNoise({})(1, 2, 3)'),
  'bake, 2048²': program('await bake({ kind: "noise", octaves: 8 }, { width: 2048, height: 2048 })'),
  'bake, 4096²': program('await bake({ kind: "noise", octaves: 8 }, { width: 4096, height: 4096 })'),
  'bake, 1024², warped cellular': program(
    'await bake({ kind: "noise", basis: "cellular", warp: {} }, { width: 1024, height: 1024 })',
  ),
  'pollen render, 1024²': command('islands -o out.png --size 1024'),
  'pollen render, 4096², one thread': command('islands -o out.png --size 4096 --threads 1'),
  'pollen render, 4096², two threads': command('islands -o out.png --size 4096 --threads 2'),
  'pollen render, 4096², two threads, 16-bit heights': command(
    'islands -o out.png --size 4096 --threads 2 --map value --depth 16',
  ),
};

/** For each job, the peak megabytes of a process with this library and with the last release's. Medians of 7. */
export function measureMemory(): [job: string, ours: number, theirs: number][] {
  const cwd = mkdtempSync(resolve(tmpdir(), 'pollen-memory-'));
  try {
    return Object.entries(MEMORY_JOBS).map(([job, wordsFor]) => {
      const [ours, theirs] = [resolve('dist/lib'), buildReleased()].map((built) =>
        median(Array.from({ length: 7 }, () => peakMemoryOf(wordsFor(built), cwd))),
      );
      return [job, ours, theirs];
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
