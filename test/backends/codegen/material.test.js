import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createNoise, toShader } from '../../../dist/lib/index.js';
import { DIALECTS } from '../../../src/backends/codegen/dialects/index.ts';
import { PRESETS } from '../../../src/presets/index.ts';
import { expectFailure, workspace } from '../../support/command.js';
import { CHANNELS, mapChannels, painted } from '../../support/materials.js';
import { largestGap, samplePixels } from '../../support/noise-cases.js';
import { TARGETS } from '../../support/shader-targets.js';

const ONE_CODE = 1 / 255;

/** A function `probe(q, which)`, which gives one of these members of the material at `q`. */
function probeCode(language, dimensions, members, args = []) {
  const { signature, local } = DIALECTS[language];
  const parameters = [
    { name: 'q', type: 'vec4' },
    { name: 'which', type: 'float' },
  ];
  const call = `pollen_material(${[`q.${'xyzw'.slice(0, dimensions)}`, ...args]})`;
  return `${signature({ name: 'probe', type: 'float' }, parameters)} {
  ${local({ name: 'm', type: 'pollen_Material' }, call, false)};
  return ${members.map((member, i) => `max(1.0 - abs(which - ${i}.0), 0.0) * m.${member}`).join(' + ')};
}`;
}

const withoutAntialias = (recipe) =>
  JSON.parse(JSON.stringify(recipe), (_, value) => (value?.kind === 'noise' ? { ...value, antialias: false } : value));

describe.each(TARGETS)('a material in $language', ({ language, start, isMissing }) => {
  const check = test.skipIf(isMissing);
  let target;
  beforeAll(async () => {
    target = await start();
  });
  afterAll(() => target.close());

  /** The members at each point, in a row. The points' w picks the member, so the material's own w is 0. */
  function members(code, dimensions, names, points, args) {
    const asked = points.flatMap(([x, y, z]) => names.map((_, i) => [x, y, z, i]));
    const at = `${DIALECTS[language].type('vec4')}(p.xyz, 0.0)`;
    return target.values(code + probeCode(language, dimensions, names, args), `probe(${at}, p.w)`, asked);
  }

  /** The largest gap to the maps of `recipe` at each of up to 200 pixels. */
  async function gapsToMaps(code, recipe, image, args) {
    const { width, height, z = 0 } = image;
    const count = Math.min(width * height, 200);
    const pixels = Array.from({ length: count }, (_, i) => (i * 104_729) % (width * height));
    const points = pixels.map((i) => [((i % width) + 0.5) / width, (height - Math.floor(i / width) - 0.5) / width, z]);
    const found = await members(code, recipe.dimensions ?? 3, CHANNELS, points, args);
    const expected = await mapChannels(recipe, image);
    return pixels.map((pixel, i) =>
      largestGap(found.slice(CHANNELS.length * i, CHANNELS.length * (i + 1)), expected(pixel)),
    );
  }

  check('matches the maps, with the parameters as arguments', async () => {
    const clear = { opacity: '3 * land - 0.8' };
    const code = toShader(painted({}, clear), language, {
      material: true,
      arguments: true,
      ramp: true,
      normalStep: 1 / 16,
    });
    const image = { width: 16, height: 12, z: 0.3 };
    const gaps = await gapsToMaps(code, painted({ rust: 0.6, glow: 0.9 }, clear), image, [0.6, 0.9]);
    expect(Math.max(...gaps)).toBeLessThan(2e-4);
  });

  check.each([
    {
      kind: 'noise',
      dimensions: 1,
      signed: true,
      ramp: { stops: ['#ff000040', '#00ff00', '#ff000040'], repeat: true },
    },
    { kind: 'noise', dimensions: 2, tile: true, ramp: 'moss', warp: { octaves: 1 } },
    { kind: 'noise', dimensions: 4, basis: 'value' },
    { kind: 'graph', nodes: { flat: 0.4 }, material: { roughness: 'x', color: [{ rgb: ['x', 'y', 'flat'] }] } },
    { kind: 'graph', nodes: { slope: 'x' }, material: { metallic: 'slope', relief: -1 } },
  ])('so does that of %j', async (plain) => {
    const recipe = plain.kind === 'noise' ? { ...plain, octaves: 1.5, antialias: false } : plain;
    const code = toShader(recipe, language, { material: true, normalStep: 1 / 20, aspect: 2 });
    expect(Math.max(...(await gapsToMaps(code, recipe, { width: 20, height: 10 })))).toBeLessThan(2e-4);
  });

  const presets = { glsl: 'rusty-iron', wgsl: 'glowing-lava', hlsl: 'cobblestones', godot: 'brick-wall' };
  check(`and ${presets[language]}, within a code away from its steps`, async () => {
    const recipe = withoutAntialias(PRESETS[presets[language]]);
    const gaps = await gapsToMaps(toShader(recipe, language, { material: true }), recipe, {
      width: 1024,
      height: 1024,
    });
    expect(gaps.filter((gap) => !(gap < ONE_CODE)).length).toBeLessThan(3);
  });

  check("its gradient and the plain function are the sampler's", async () => {
    const [code, noise] = [toShader(painted(), language, { material: true }), createNoise(painted())];
    const points = samplePixels((...point) => point, { width: 5, height: 5, z: -0.4 });
    const slope = (point, axis) =>
      512 * (noise(...point.with(axis, point[axis] + 1 / 1024)) - noise(...point.with(axis, point[axis] - 1 / 1024)));
    const gradients = await members(code, 3, ['gradient.x', 'gradient.y', 'gradient.z'], points);
    expect(
      largestGap(
        gradients,
        points.flatMap((point) => [0, 1, 2].map((axis) => slope(point, axis))),
      ),
    ).toBeLessThan(2e-3);
    expect(
      largestGap(
        await target.values(code, 'pollen(p.xyz)', points),
        points.map((point) => noise(...point)),
      ),
    ).toBeLessThan(2e-4);
  });
});

test("each node's code is there once, and the material calls the height's once", () => {
  const code = toShader(painted(), 'glsl', { material: true });
  expect(code.match(/pollen_\w+_fbm\(u\)|pollen_sine\(3/g).sort()).toEqual([
    'pollen_land_fbm(u)',
    'pollen_sine(3',
    'pollen_spots_fbm(u)',
  ]);
  expect(code.split('pollen_material(vec3 u) {')[1].match(/pollen_heightNodes\(/g)).toHaveLength(1);
});

test('a parameter that sets a noise which only the material reads is open without the material, and closed with it', () => {
  const uniforms = (material) =>
    toShader(painted(), 'glsl', { uniforms: true, material }).match(/(?<=^uniform float pollen_)\w+/gm);
  expect([uniforms(false), uniforms(true)]).toEqual([
    ['rust', 'cells', 'glow'],
    ['rust', 'glow'],
  ]);
});

test('what cannot be exported is refused with the cause', () => {
  const dithered = {
    kind: 'graph',
    nodes: { grain: { kind: 'blue', size: 8 }, out: 'x' },
    material: { roughness: 'grain' },
  };
  expect(toShader(dithered)).toContain('float pollen(');
  expect(() => toShader(dithered, 'glsl', { material: true })).toThrow(
    /the material has no shader, since nodes\.grain/,
  );
  const named = { kind: 'graph', params: { material: 1 }, nodes: { out: 'x * material' } };
  for (const language of ['glsl', 'gdshader', 'tsl'])
    expect(() => toShader(named, language, { material: true, uniforms: true })).toThrow(
      /params\.material cannot be a uniform/,
    );
  expect(() => toShader(named, 'gdshader', { arguments: true })).toThrow(/are uniforms/);
  expect(() => toShader({}, 'glsl', { material: true, normalStep: 0 })).toThrow(/normalStep/);
  for (const name of ['export', 'TSL', 'native'])
    expect(() => toShader({}, 'tsl', { name })).toThrow(/keeps for itself/);
});

test('the command takes the step as a fraction, and only with a material', () => {
  const { pollen, run } = workspace();
  expect(pollen('shader rusty-iron --material --arguments --normal-step 1/256').stdout).toBe(
    toShader(PRESETS['rusty-iron'], 'glsl', { material: true, arguments: true, normalStep: 1 / 256 }),
  );
  expectFailure(run('shader rusty-iron --normal-step 0.01'), 2, /add --material/);
  expectFailure(run('shader rusty-iron --material --normal-step 1/0'), 2, /--normal-step/);
});
