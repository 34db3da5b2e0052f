// Installs a copy of the working tree as users would, so this checkout's dist/ is left alone.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { decodePng, largestDifference } from '../support/decode.js';
import { LOPSIDED, sampled } from '../support/exported.js';

const folder = mkdtempSync(join(tmpdir(), 'pollen-package-'));
const source = join(folder, 'source');
/** `npm test` tells its children where this project is, which would mislead the npm that runs here. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|git_|node_env)/i.test(name)),
);
const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { writeFileSync } from 'node:fs';
import { bake, encodeImage, type NoiseInput } from 'pollen-noise';
import type { Renderer } from 'pollen-noise/gpu';

export type Name = Renderer['name'];
// @ts-expect-error The types know the choices.
export const wrong: NoiseInput = { kind: 'noise', basis: 'plaid' };
const recipe: NoiseInput = ${JSON.stringify(LOPSIDED)};
writeFileSync('library.png', await encodeImage(await bake(recipe, { width: 12, height: 8 }), 'png'));
`;

beforeAll(() => {
  const made = ['.git', 'dist', 'node_modules'].map((name) => join(ROOT, name));
  cpSync(ROOT, source, { recursive: true, filter: (path) => !made.includes(path) });
  run(source, 'git', 'init', '-q');
  run(source, 'git', 'add', '.');
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  run(source, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Copy');
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const ROUTES = {
  git: () => `git+${pathToFileURL(source)}`,
  // The git route builds from nothing, so this one packs the build that is there.
  pack: () =>
    join(folder, run(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder).trim()),
};

test.each(Object.keys(ROUTES))(
  'installed by way of %s, the command and the typed library render a texture',
  { timeout: 600_000 },
  (route) => {
    const app = join(folder, route);
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(app, 'program.ts'), PROGRAM);
    writeFileSync(join(app, 'recipe.json'), JSON.stringify(LOPSIDED));
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ROUTES[route]());

    const pollen = (line) => run(app, join(app, 'node_modules/.bin/pollen'), ...line.split(' '));
    pollen('render recipe.json -o command.png --size 12x8');
    expect(pollen('render recipe.json -o threads.r16 --size 4096 --threads 2')).toBe('threads.r16\n');
    const types = [
      '--strict',
      '--module',
      'nodenext',
      '--types',
      'node',
      '--typeRoots',
      join(ROOT, 'node_modules/@types'),
    ];
    run(app, join(ROOT, 'node_modules/.bin/tsc'), ...types, 'program.ts');
    run(app, process.execPath, 'program.js');
    for (const name of ['command.png', 'library.png']) {
      expect(
        largestDifference(decodePng(readFileSync(join(app, name))).data, sampled(LOPSIDED, { width: 12, height: 8 })),
      ).toBeLessThan(1e-5);
    }
    const shipped = ['dist/editor/index.html', 'dist/lib/recipe.schema.json', 'LICENSE'];
    expect(shipped.filter((file) => !existsSync(join(app, 'node_modules/pollen-noise', file)))).toEqual([]);
  },
);
