// The calls in the manual, as they are written there.

import { expect, onTestFinished, test } from 'vitest';
import { createNoise, toShader } from '../../../dist/lib/index.js';
import { PRESETS } from '../../../src/presets/index.ts';
import { blocksIn, codeUnder, PAGES, read } from '../../docs/pages.js';
import { bumpedNormal, mapChannels, painted, toLinear } from '../../support/materials.js';
import { largestGap, samplePixels } from '../../support/noise-cases.js';
import { TARGETS } from '../../support/shader-targets.js';

// Not the preset's own values, so that the arguments must count.
const flame = { ...PRESETS.flame, params: { sway: 2, height: 0.6, heat: 1.5 } };
const points = Array.from({ length: 16 }, (_, i) => [i / 16, ((5 * i) % 16) / 16, 0, 0]);

const CALLS = [
  { page: 'docs/shaders.md', heading: 'GLSL', language: 'glsl', wrap: (code, call) => code + call },
  { page: 'docs/shaders.md', heading: 'WGSL', language: 'wgsl', wrap: (code, call) => code + call },
  {
    page: 'docs/engines/unity.md',
    heading: 'A shader',
    language: 'hlsl',
    // Shader Graph includes the file once for each node.
    wrap: (code, call) =>
      `${code}${call}${code}${call}float heightAt(float2 uv) { float value; Flame_float(uv, 2.0, 0.6, 1.5, value); return value; }`,
  },
  {
    page: 'docs/engines/unreal.md',
    heading: 'A shader',
    language: 'hlsl',
    wrap: (code, call) =>
      `${code}float node(float2 uv, float sway, float height, float heat) { ${call} }\nfloat heightAt(float2 uv) { return node(float2(uv.x, 1.0 - uv.y), 2.0, 0.6, 1.5); }`,
  },
].map((call) => ({ ...TARGETS.find(({ language }) => language === call.language), ...call }));

test.each(CALLS.filter(({ isMissing }) => !isMissing))(
  'the call under $heading in $page',
  async ({ page, heading, language, wrap, start }) => {
    const target = await start();
    onTestFinished(target.close);
    const [exported, expected] = language === 'hlsl' ? [PRESETS.flame, flame] : [{}, {}];
    const noise = createNoise(expected);
    const values = await target.values(
      wrap(toShader(exported, language, { arguments: true }), codeUnder(page, heading, language)),
      'heightAt(p.xy)',
      points,
    );
    expect(
      largestGap(
        values,
        points.map((point) => noise(...point)),
      ),
    ).toBeLessThan(2e-4);
  },
);

const [glsl, hlsl] = ['glsl', 'hlsl'].map((name) => TARGETS.find(({ language }) => language === name));
const DECLARED = 'float3 color, normal, emission; float metallic, roughness, opacity;';

/** Each fills those variables, for the arguments `uv, rust, pitting, polish`, with y up and linear colours. */
const MATERIALS = {
  unity: (call) => [
    call,
    'Iron_float(uv, rust, pitting, polish, color, normal, emission, metallic, roughness, opacity); roughness = 1.0 - roughness;',
  ],
  unreal: (call) => [
    `float3 node(float2 uv, float rust, float pitting, float polish, inout float3 normal, inout float3 emission, inout float roughness, inout float metallic, inout float opacity) { ${call} }`,
    'color = node(float2(uv.x, 1.0 - uv.y), rust, pitting, polish, normal, emission, roughness, metallic, opacity); normal.y = -normal.y;',
  ],
};

test.skipIf(hlsl.isMissing).each(Object.keys(MATERIALS))('the material for %s', async (engine) => {
  const target = await hlsl.start();
  onTestFinished(target.close);
  // It has three open parameters, as the page's preset has.
  const recipe = (values) => {
    const { params, ...rest } = painted(values, { opacity: 'land' });
    return { ...rest, dimensions: 2, params: { ...params, polish: 0 } };
  };
  const [above, statement] = MATERIALS[engine](
    codeUnder(`docs/engines/${engine}.md`, 'A material as a shader', 'hlsl'),
  );
  const code = `${toShader(recipe(), 'hlsl', { name: 'iron', material: true, arguments: true, normalStep: 1 / 4 })}${above}
float member(float2 uv, float which) {
  float rust = 0.6, pitting = 0.9, polish = 0.0; ${DECLARED} ${statement}
  float members[12] = { color.r, color.g, color.b, opacity, roughness, metallic, emission.r, emission.g, emission.b, normal.x, normal.y, normal.z };
  return members[int(which)];
}`;
  const image = { width: 4, height: 4 };
  const asked = samplePixels((x, y) => Array.from({ length: 12 }, (_, i) => [x, y, 0, i]), image);
  const maps = await mapChannels(recipe({ rust: 0.6, glow: 0.9 }), image);
  const expected = asked.flatMap((_, pixel) =>
    maps(pixel)
      .slice(1)
      .map((value, i) => (i < 9 && i % 6 < 3 ? toLinear(value) : value)),
  );
  expect(largestGap(await target.values(code, 'member(p.xy, p.w)', asked.flat()), expected)).toBeLessThan(2e-4);
});

test('the bumps of a solid texture', async () => {
  const target = await glsl.start();
  onTestFinished(target.close);
  const [stone, outward] = [{ octaves: 1 }, [0.6, 0, -0.8]];
  const code = toShader(stone, 'glsl', { material: true }) + codeUnder('docs/shaders.md', 'A solid texture', 'glsl');
  const asked = points.map(([x, y], i) => [x, y, -x, i % 3]);
  const expected = asked.map(([x, y, z, axis]) => bumpedNormal(createNoise(stone), [x, y, z], outward, 0.25)[axis]);
  expect(
    largestGap(await target.values(code, `bumped(p.xyz, vec3(${outward}))[int(p.w)]`, asked), expected),
  ).toBeLessThan(1e-3);
});

test('the manual has no call that is not run here', () => {
  const calls = PAGES.flatMap((page) => blocksIn(read(page))).filter(({ language }) =>
    /^(glsl|wgsl|hlsl|gdshader)/.test(language),
  );
  // Besides those there are the solid texture, and Godot's flat shader and terrain, which test/engines draws.
  expect(calls).toHaveLength(CALLS.length + Object.keys(MATERIALS).length + 3);
});
