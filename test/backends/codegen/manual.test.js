// The calls in the manual, with the default recipe's function, as they are written there.

import { expect, onTestFinished, test } from 'vitest';
import { createNoise, toShader } from '../../../dist/lib/index.js';
import { blocksIn, codeUnder, PAGES, read } from '../../docs/pages.js';
import { largestGap } from '../../support/noise-cases.js';
import { TARGETS } from '../../support/shader-targets.js';

const noise = createNoise({});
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
      `${code}${call}${code}${call}float heightAt(float2 uv) { float value; Ground_float(uv, value); return value; }`,
  },
  {
    page: 'docs/engines/unreal.md',
    heading: 'Unreal',
    language: 'hlsl',
    wrap: (code, call) =>
      `${code}float node(float2 uv) { ${call} }\nfloat heightAt(float2 uv) { return node(float2(uv.x, 1.0 - uv.y)); }`,
  },
].map((call) => ({ ...TARGETS.find(({ language }) => language === call.language), ...call }));

test.each(CALLS.filter(({ isMissing }) => !isMissing))(
  'the call for $heading',
  async ({ page, heading, language, wrap, start }) => {
    const target = await start();
    onTestFinished(target.close);
    const values = await target.values(
      wrap(toShader({}, language), codeUnder(page, heading, language)),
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
