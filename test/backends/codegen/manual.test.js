// The calls in the manual, as they are written there.

import { expect, onTestFinished, test } from 'vitest';
import { createNoise, toShader } from '../../../dist/lib/index.js';
import { PRESETS } from '../../../src/presets/index.ts';
import { blocksIn, codeUnder, PAGES, read } from '../../docs/pages.js';
import { largestGap } from '../../support/noise-cases.js';
import { TARGETS } from '../../support/shader-targets.js';

// Not the preset's own values, so that the arguments must count.
const flame = { ...PRESETS.flame, params: { sway: 2, height: 0.6, heat: 1.5 } };
const points = Array.from({ length: 16 }, (_, i) => [i / 16, ((5 * i) % 16) / 16, 0, 0]);

const CALLS = [
  { page: 'docs/shaders.md', heading: 'GLSL', language: 'glsl', wrap: (code, call) => code + call },
  { page: 'docs/shaders.md', heading: 'WGSL', language: 'wgsl', wrap: (code, call) => code + call },
  {
    page: 'docs/engines/unity.md',
    heading: 'Unity',
    language: 'hlsl',
    // Shader Graph includes the file once for each node.
    wrap: (code, call) =>
      `${code}${call}${code}${call}float heightAt(float2 uv) { float value; Flame_float(uv, 2.0, 0.6, 1.5, value); return value; }`,
  },
  {
    page: 'docs/engines/unreal.md',
    heading: 'Unreal',
    language: 'hlsl',
    wrap: (code, call) =>
      `${code}float node(float2 uv, float sway, float height, float heat) { ${call} }\nfloat heightAt(float2 uv) { return node(float2(uv.x, 1.0 - uv.y), 2.0, 0.6, 1.5); }`,
  },
].map((call) => ({ ...TARGETS.find(({ language }) => language === call.language), ...call }));

test.each(CALLS.filter(({ isMissing }) => !isMissing))(
  'the call for $heading',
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

test('the manual has no call that is not run here', () => {
  const calls = PAGES.flatMap((page) => blocksIn(read(page))).filter(({ language }) =>
    /^(glsl|wgsl|hlsl|gdshader)/.test(language),
  );
  // Godot has a flat shader and a terrain, which test/engines draws.
  expect(calls).toHaveLength(CALLS.length + 2);
});
