// Installs a copy of the working tree as users would, so this checkout's dist/ is left alone.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { tiff } from '../bitmap/files.js';
import { ENV, ROOT } from '../support/command.js';
import { decodePng, largestDifference } from '../support/decode.js';
import { LOPSIDED, sampled } from '../support/exported.js';

const folder = mkdtempSync(join(tmpdir(), 'pollen-package-'));
const CACHE = 'node_modules/.cache/pollen';
const source = join(folder, 'source');
/** `npm test` tells its children where this project is, which would mislead the npm that runs here. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|git_|node_env)/i.test(name)),
);
const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, env: /^(npm|git)$/.test(command) ? env : ENV, encoding: 'utf8', stdio: 'pipe' });

const PROGRAM = `
import { writeFileSync } from 'node:fs';
import { bake, encodeImage, type GraphInput, type NoiseInput } from 'pollen-noise';
import type { Renderer } from 'pollen-noise/gpu';

export type Name = Renderer['name'];
// @ts-expect-error The types know the choices.
export const wrong: NoiseInput = { kind: 'noise', basis: 'plaid' };
const recipe: NoiseInput = ${JSON.stringify(LOPSIDED)};
const graph: GraphInput = { kind: 'graph', params: { one: 1 }, nodes: { recipe, out: 'one * recipe' } };
writeFileSync('library.png', await encodeImage(await bake(graph, { width: 12, height: 8 }), 'png'));
`;

const C_PROGRAM = `
#include <stdio.h>
#include "land.h"

int main(void) {
  printf("%.9f", land(0.3, 0.6, 0.2));
  return 0;
}
`;

beforeAll(() => {
  const made = ['.git', 'dist', 'node_modules', 'test/engines/builds/node_modules'].map((name) => join(ROOT, name));
  cpSync(ROOT, source, { recursive: true, filter: (path) => !made.includes(path) });
  run(source, 'git', 'init', '-q');
  // All is built anew but the kernel and the shaders' syntax tree, which are slow and which `npm test` has just made.
  cpSync(join(ROOT, CACHE), join(source, CACHE), { recursive: true });
  run(source, 'git', 'add', '--force', '.');
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  run(source, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Copy');
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let packed;
const ROUTES = {
  git: () => `git+${pathToFileURL(source)}`,
  // The git route builds, so this one packs the build that is there.
  pack() {
    packed ??= run(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder).trim();
    return join(folder, packed);
  },
};

test.each(Object.keys(ROUTES))(
  'installed by way of %s, it renders, reads bitmaps, prints C that compiles, and serves the editor',
  { timeout: 600_000 },
  async (route) => {
    const app = join(folder, route);
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(app, 'program.ts'), PROGRAM);
    writeFileSync(join(app, 'recipe.json'), JSON.stringify(LOPSIDED));
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ROUTES[route]());

    const pollen = (line) => run(app, join(app, 'node_modules/.bin/pollen'), ...line.split(' '));
    pollen('render recipe.json -o command.png --size 12x8');
    expect(pollen('render recipe.json -o threads.r16 --size 1100 --threads 2')).toBe('threads.r16\n');
    pollen('render rusty-iron -o iron_{map}.png --size 128 --map color,normal,orm');
    pollen('render alpine-range -o alps.png --size 16 --map value --set nodes.worn.resolution=64');
    for (const name of ['iron_color.png', 'iron_normal.png', 'iron_orm.png', 'alps.png']) {
      expect(new Set(decodePng(readFileSync(join(app, name))).data).size, name).toBeGreaterThan(20);
    }
    // Each format has a decoder of its own, which is loaded only now.
    pollen('render recipe.json -o command.exr --size 12x8');
    const codes = Uint16Array.from(sampled(LOPSIDED, { width: 12, height: 8 }), (value) => Math.round(65_535 * value));
    writeFileSync(join(app, 'command.tif'), tiff(codes, { width: 12, height: 8 }, { isTiled: true }));
    for (const format of ['png', 'exr', 'tif']) {
      writeFileSync(join(app, 'bitmap.json'), JSON.stringify({ kind: 'bitmap', file: `command.${format}` }));
      pollen(`render bitmap.json -o from-${format}.png`);
    }

    writeFileSync(join(app, 'land.h'), pollen('code recipe.json --lang c --name land'));
    writeFileSync(join(app, 'main.c'), C_PROGRAM);
    run(app, 'gcc', '-std=c99', '-Wall', '-Wextra', '-Werror', 'main.c', '-lm', '-o', 'main');
    expect(Math.abs(run(app, join(app, 'main')) - createNoise(LOPSIDED)(0.3, 0.6, 0.2))).toBeLessThan(2e-5);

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
    for (const name of ['command.png', 'library.png', 'from-png.png', 'from-exr.png', 'from-tif.png']) {
      expect(
        largestDifference(decodePng(readFileSync(join(app, name))).data, sampled(LOPSIDED, { width: 12, height: 8 })),
      ).toBeLessThan(1e-5);
    }
    const shipped = ['dist/editor/index.html', 'dist/lib/recipe.schema.json', 'LICENSE'];
    expect(shipped.filter((file) => !existsSync(join(app, 'node_modules/pollen-noise', file)))).toEqual([]);

    const editor = spawn(join(app, 'node_modules/.bin/pollen'), ['edit', '--port', '0', '--no-open'], {
      cwd: app,
      env,
    });
    onTestFinished(() => void editor.kill());
    const address = String(await once(editor.stdout, 'data')).trim();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
    expect((await fetch(new URL(script, address))).headers.get('content-type')).toMatch(/javascript/);
  },
);

test('an install of Pollen can run no script but those of its build tools', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  const scripted = Object.keys(packages).filter((path) => packages[path].hasInstallScript);
  expect(scripted.filter((path) => !/\/(esbuild|fsevents)$/.test(path))).toEqual([]);
});

test("the script of Godot's package has not run, and would not if it were installed by hand", () => {
  const builds = join(ROOT, 'test/engines/builds');
  // It copies the build there.
  expect(existsSync(join(builds, 'public'))).toBe(false);
  expect(run(builds, 'npm', 'config', 'get', 'ignore-scripts').trim()).toBe('true');
});

test('publint finds nothing wrong with the package', async () => {
  const tarball = new Uint8Array(readFileSync(ROUTES.pack())).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
});
