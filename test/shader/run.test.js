import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { blankPage } from '../../scripts/bundle.ts';
import { launchChromium } from '../../scripts/chromium.js';
import { createRamp } from '../../src/field/color.ts';
import { createNoise } from '../../src/noise/sampler.ts';
import { checkNoise } from '../../src/recipe/kinds/noise.ts';
import { toShader } from '../../src/shader/export.ts';
import { FEWER_GPU_CASES, GPU_CASES } from '../support/gpu-cases.js';
import { label, largestGap, randomNumbers } from '../support/noise-cases.js';
import { runGlsl, runWgsl } from '../support/run-shader.js';
import { canRun } from '../support/tools.js';

const random = randomNumbers(11);
const points = Array.from({ length: 96 }, () => [0, 0, 0, 0].map(() => Math.fround(4 * random() - 2)));
const folder = mkdtempSync(join(tmpdir(), 'pollen-shader-'));
afterAll(() => rmSync(folder, { recursive: true }));

function tool(name, ...args) {
  try {
    return execFileSync(name, args, { cwd: folder, encoding: 'utf8' });
  } catch (error) {
    throw new Error(error.code === 'ENOENT' ? `${name} is not installed` : `${error.stdout}${error.stderr}`);
  }
}

/** Compiles with glslang, and turns the SPIR-V into GLSL that a browser runs. */
function throughSpirv(file, source, ...flags) {
  writeFileSync(join(folder, file), source);
  tool('glslangValidator', '-V', '-S', 'frag', ...flags, '-o', 'out.spv', file);
  const glsl = tool('spirv-cross', '--es', '--version', '300', 'out.spv');
  return glsl.replace('precision mediump float', 'precision highp float');
}

const glslProgram = (version, code, color) => `#version ${version}
precision highp float;
precision highp int;
${code}
${version === 450 ? 'layout(binding = 0) ' : ''}uniform highp sampler2D points;
layout(location = 0) out vec4 result;
void main() { vec4 p = texelFetch(points, ivec2(gl_FragCoord.xy), 0); result = ${color('vec4')}; }`;

// Each wraps exported code in a program that writes `color`, an expression in the point `p`.
const TARGETS = [
  { language: 'glsl', cases: GPU_CASES, program: (code, color) => glslProgram('300 es', code, color) },
  {
    language: 'wgsl',
    cases: FEWER_GPU_CASES,
    program: (code, color) => `${code}
@group(0) @binding(0) var<storage, read_write> points: array<vec4f>;
@compute @workgroup_size(1) fn run(@builtin(global_invocation_id) id: vec3u) { let p = points[id.x]; points[id.x] = ${color('vec4f')}; }`,
  },
  {
    language: 'hlsl',
    cases: FEWER_GPU_CASES,
    program: (code, color) => {
      const main = `Texture2D<float4> points;
float4 main(float4 at : SV_Position) : SV_Target { float4 p = points.Load(int3(at.xy, 0)); return ${color('float4')}; }`;
      return throughSpirv('in.hlsl', code + main, '-D', '-e', 'main');
    },
  },
  // Godot cannot run here. What is exported for it is also desktop GLSL, which is what Godot turns it into.
  {
    language: 'godot',
    cases: FEWER_GPU_CASES,
    program: (code, color) => throughSpirv('in.glsl', glslProgram(450, code, color)),
  },
];

const hasCompilers = canRun('glslangValidator', 'spirv-cross');

describe.each(TARGETS)('exported $language', ({ language, cases, program }) => {
  const check = test.skipIf(!hasCompilers && (language === 'hlsl' || language === 'godot'));
  let browser;
  let page;
  beforeAll(async () => {
    browser = await launchChromium(language === 'wgsl' ? 'webgpu' : 'llvmpipe');
    page = await blankPage(browser);
  });
  afterAll(() => browser.close());

  const run = (code, color) =>
    page.evaluate(language === 'wgsl' ? runWgsl : runGlsl, { source: program(code, color), points });
  const sample = (recipe, options) => {
    const noise = createNoise(recipe, options);
    return points.map((point) => noise(...point));
  };
  const channel = (colors, index) => colors.filter((_, at) => at % 4 === index);

  check.each(cases.map((recipe) => [label(recipe), recipe]))("gives the sampler's values: %s", async (_, recipe) => {
    const u = `p.${'xyzw'.slice(0, recipe.dimensions)}`;
    const colors = await run(toShader(recipe, language), (vec4) => `${vec4}(pollen(${u}), 0.0, 0.0, 0.0)`);
    expect(largestGap(channel(colors, 0), sample(recipe))).toBeLessThan(2e-4);
  });

  check('two recipes live in one shader, and their names add no code', async () => {
    const first = { name: '*/ } \n#error \\\r?"\u2028 /* ??/', seed: 1, octaves: 0 };
    const second = { name: 'Größe 雪\\', seed: 2, tile: true, octaves: 24 };
    const code =
      toShader(first, language, { ramp: true }) + toShader(second, language, { name: 'rock', ramp: true, aspect: 2.4 });
    const colors = await run(code, (vec4) => `${vec4}(pollen(p.xyz), rock(p.xyz), 0.0, 0.0)`);
    expect(largestGap(channel(colors, 0), sample(first))).toBeLessThan(2e-4);
    expect(largestGap(channel(colors, 1), sample(second, { aspect: 2.4 }))).toBeLessThan(2e-4);
  });

  check.each([
    [{}, false],
    [{ stepped: true }, true],
    [{ repeat: true }, false],
  ])('the ramp function gives the colours of exported images: %j', async (options, signed) => {
    const stops = [
      [0.1, '#ff8000'],
      [0.4, '#0000ff80'],
      [0.4, '#ffffff'],
      [0.9, '#204060'],
    ];
    const recipe = checkNoise({ signed, ramp: { stops, ...options } });
    const colors = await run(toShader(recipe, language, { ramp: true }), () => 'pollen_color(p.x)');
    const expected = new Float32Array(4 * points.length);
    const ramp = createRamp(recipe.ramp);
    for (const [i, [value]] of points.entries()) ramp(signed ? (value + 1) / 2 : value, expected, 4 * i);
    expect(largestGap(colors, expected)).toBeLessThan(1e-5);
  });
});
