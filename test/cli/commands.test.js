import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { toShader } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { PRESETS } from '../../src/presets/index.ts';
import { expectFailure, ROOT, workspace } from '../support/command.js';

test('--version and --help', () => {
  const { pollen, run } = workspace();
  expect(pollen('--version').stdout).toBe(`${JSON.parse(readFileSync(`${ROOT}/package.json`)).version}\n`);
  expect(pollen('--help').stdout).toMatch(/render.*shader.*presets.*edit.*Examples:/s);
  expect(run([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage: pollen') });
});

test("the examples in render's help run", () => {
  const { pollen, shell, list } = workspace();
  const examples = pollen('render --help').stdout.match(/^ {2}pollen render .*/gm);
  const { status, stderr } = shell(`set -e\n${examples.join('\n')}`);
  expect(status, stderr).toBe(0);
  expect(list()).toEqual(
    expect.arrayContaining(['volume.ktx2', 'frames/0015.png', 'world/land_x3_y3.r16', 'textures/marble.png']),
  );
});

test('presets lists the names, and prints one as a recipe', () => {
  const { pollen } = workspace();
  expect(pollen('presets').stdout.trim().split('\n')).toEqual(Object.keys(PRESETS));
  expect(parseRecipe(pollen('presets Clouds --set seed=9').stdout)).toEqual(
    parseRecipe({ ...PRESETS.clouds, seed: 9 }),
  );
});

test('shader prints what the library gives', () => {
  const { pollen } = workspace();
  expect(pollen('shader clouds').stdout).toBe(toShader(PRESETS.clouds, 'glsl'));
  expect(pollen('shader clouds --lang WGSL --name haze --ramp --set seed=9').stdout).toBe(
    toShader({ ...PRESETS.clouds, seed: 9 }, 'wgsl', { name: 'haze', ramp: true }),
  );
  const oblong = pollen('shader clouds --aspect 2').stdout;
  expect(oblong).toBe(toShader(PRESETS.clouds, 'glsl', { aspect: 2 }));
  expect(oblong).toContain('repeats every 1 in x, 0.5 in y, 1 in z');
});

test('a heightmap that comes out in colour, and a list without its brackets, name the fix', () => {
  const { pollen, run } = workspace();
  expect(pollen('render islands -o a.png --size 9 --grid vertex').stderr).toMatch(/ask for the value map/);
  expectFailure(run('presets islands --set levels=0.2,0.8'), 2, /in brackets/);
});

test('edit serves the editor and nothing else, on loopback', async () => {
  const { start, run } = workspace({ 'secret.json': { kind: 'curve', seed: 4 } });
  const { value: line } = await start('edit secret.json --port 0').stdout.iterator().next();
  const address = new URL(String(line).trim());
  expect(address.hostname).toBe('127.0.0.1');
  expect(parseRecipe(address.href)).toMatchObject({ kind: 'curve', seed: 4 });

  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  const { status, headers } = await fetch(new URL(script, address));
  expect([status, headers.get('content-type')]).toEqual([200, 'text/javascript']);

  const statusOf = async (options) =>
    (await once(get({ host: address.hostname, port: address.port, ...options }), 'response'))[0].resume().statusCode;
  for (const path of ['/secret.json', '/../lib/cli.js', '/%2e%2e/%2e%2e/package.json', '/assets', '/%'])
    expect(await statusOf({ path })).toBe(404);
  expect(await statusOf({ headers: { host: 'elsewhere.example' } })).toBe(403);
  expectFailure(run(`edit --port ${address.port}`), 1, /address already in use/);
});
