// Runs exported code as each target's users would. `start()` gives `values(code, expression, points)`, the float
// expression in the vec4 `p` at each point, and `close()`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseWgsl, validate } from 'naga-wasm';
import { blankPage } from '../../scripts/bundle.ts';
import { launchChromium } from '../../scripts/chromium.js';
import { startGodot } from './godot.js';
import { runGlsl, runWgsl } from './run-shader.js';
import { canRun } from './tools.js';

/** Compiles with glslang, and turns the SPIR-V into GLSL that a browser runs. */
function hlslAsGlsl(source) {
  const folder = mkdtempSync(join(tmpdir(), 'pollen-shader-'));
  const tool = (name, ...args) => execFileSync(name, args, { cwd: folder, encoding: 'utf8' });
  try {
    writeFileSync(join(folder, 'in.hlsl'), source);
    tool('glslangValidator', '-V', '-S', 'frag', '-D', '-e', 'main', '-o', 'out.spv', 'in.hlsl');
    return tool('spirv-cross', '--es', '--version', '300', 'out.spv').replace(
      'precision mediump float',
      'precision highp float',
    );
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Chromium runs it, so Firefox's compiler has its say first. */
function checkWithNaga(source) {
  validate(parseWgsl(source));
  return source;
}

const inBrowser = (driver, run, program) => async () => {
  const browser = await launchChromium(driver);
  const page = await blankPage(browser);
  return {
    async values(code, expression, points) {
      const colors = await page.evaluate(run, { source: await program(code, expression), points });
      return colors.filter((_, at) => at % 4 === 0);
    },
    close: () => browser.close(),
  };
};

export const TARGETS = [
  {
    language: 'glsl',
    start: inBrowser(
      'llvmpipe',
      runGlsl,
      (code, expression) => `#version 300 es
precision highp float;
precision highp int;
${code}
uniform highp sampler2D points;
out vec4 result;
void main() { vec4 p = texelFetch(points, ivec2(gl_FragCoord.xy), 0); result = vec4(${expression}); }`,
    ),
  },
  {
    language: 'wgsl',
    start: inBrowser('webgpu', runWgsl, (code, expression) =>
      checkWithNaga(`${code}
@group(0) @binding(0) var<storage, read_write> points: array<vec4f>;
@compute @workgroup_size(1) fn run(@builtin(global_invocation_id) id: vec3u) { let p = points[id.x]; points[id.x] = vec4f(${expression}); }`),
    ),
  },
  {
    language: 'hlsl',
    isMissing: !canRun('glslangValidator', 'spirv-cross'),
    start: inBrowser('llvmpipe', runGlsl, (code, expression) =>
      hlslAsGlsl(`${code}
Texture2D<float4> points;
float4 main(float4 at : SV_Position) : SV_Target { float4 p = points.Load(int3(at.xy, 0)); return (float4)(${expression}); }`),
    ),
  },
  {
    language: 'godot',
    async start() {
      const godot = await startGodot();
      return { values: (code, expression, points) => godot.evaluate({ code, expression, points }), close: godot.close };
    },
  },
];
