// Runs in the browser: builds fragment shaders of the same job, and draws each in the same way.

import { mx_noise_float, screenCoordinate, uniform, vec3, vec4 } from 'three/tsl';
import { NodeMaterial, QuadMesh, WebGPURenderer } from 'three/webgpu';
import vertex from '../shaders/cover.vert';
import { toShader } from '../src/backends/codegen/export.ts';
import { FLOAT_BYTES } from '../src/backends/gpu/encodings.ts';
import { GpuProgram } from '../src/backends/gpu/gpu-program.ts';
import { createWebGLRenderer } from '../src/backends/gpu/index.ts';
import { MAX_BLOCKS } from '../src/backends/gpu/uniforms.ts';
import { compileShader, useShader } from '../src/backends/gpu/webgl/shader.ts';
import { checkProgram } from '../src/compiler/check.ts';
import { compile } from '../src/compiler/compile.ts';
import { imageRaster } from '../src/raster/raster.ts';

const SIDE = 1024;
const OCTAVES = 8;

type SetUp = (gl: WebGL2RenderingContext) => void;

/** A shader around `value`, an expression in the point `p` and the number of `octaves`. */
function shaderAround(code: string, value: string): SetUp {
  const source = `#version 300 es
precision highp float;
precision highp int;
uniform int octaves;
uniform float z;
${code}
out vec4 fragment;
void main() {
  vec3 p = vec3(gl_FragCoord.xy * ${4 / SIDE}, z);
  fragment = vec4(${value});
}`;
  return (gl) => {
    const program = gl.createProgram();
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const shader = gl.createShader(type) as WebGLShader;
      gl.shaderSource(shader, type === gl.VERTEX_SHADER ? vertex : source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(`${gl.getShaderInfoLog(shader)}`);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.uniform1i(gl.getUniformLocation(program, 'octaves'), OCTAVES);
    gl.uniform1f(gl.getUniformLocation(program, 'z'), 0.37);
  };
}

function looped(code: string, noise: string): SetUp {
  const loop = `float fbm(vec3 p) {
  float sum = 0.0, weight = 1.0;
  for (int i = 0; i < octaves; i++, p *= 2.0, weight *= 0.5) sum += weight * ${noise}(p);
  return sum;
}`;
  return shaderAround(code + loop, 'fbm(p)');
}

function unrolled(code: string, noise: string): SetUp {
  const terms = Array.from({ length: OCTAVES }, (_, i) => `${noise}(p * ${2 ** i}.0) / ${2 ** i}.0`);
  return shaderAround(code, terms.join(' + '));
}

/** three.js has this noise as nodes, so the functions are taken from the GLSL that it generates for them. */
async function materialX(): Promise<[code: string, noise: string]> {
  const renderer = await new WebGPURenderer({ forceWebGL: true }).init();
  const material = new NodeMaterial();
  material.fragmentNode = vec4(mx_noise_float(vec3(screenCoordinate, uniform(0))));
  const quad = new QuadMesh(material);
  const { fragmentShader: source } = await renderer.debug.getShaderAsync(quad, quad.camera, quad);
  const code = source.slice(source.indexOf('// codes'), source.indexOf('void main'));
  return [code, String(/\w+(?= \( vec3 p \))/.exec(code))];
}

/** The renderer's own shader, which reads every number from a table. */
const rendererShader: SetUp = (gl) => {
  const raster = imageRaster({ width: SIDE, height: SIDE, z: 0.1 });
  const program = new GpuProgram(compile(checkProgram({ octaves: OCTAVES })), new Map(), raster, FLOAT_BYTES);
  const tile = { x: 0, y: 0, width: SIDE, height: SIDE };
  const [{ shader, values }] = program.passes(tile, { targets: [], x: 0, y: 0, down: 1 });
  const buffers = Array.from({ length: MAX_BLOCKS }, () => gl.createBuffer());
  useShader(gl, compileShader(gl, shader), values, buffers);
};

/** A function that draws a shader and waits for a pixel. */
function drawer(setUp: SetUp, side = SIDE): () => number {
  const options = { antialias: false, depth: false };
  const gl = new OffscreenCanvas(side, side).getContext('webgl2', options) as WebGL2RenderingContext;
  setUp(gl);
  const row = new Uint8Array(4 * side);
  return () => {
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.readPixels(0, 500, side, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
    // A shader that failed draws one colour, and that must not pass for a fast one.
    return new Set(row).size > 20 ? row[0] : Number.NaN;
  };
}

export const draw: Record<string, () => number> = {};

export async function prepare(classicCode: string): Promise<void> {
  draw.renderer = drawer(rendererShader);
  draw.exported = drawer(shaderAround(toShader({ kind: 'noise', octaves: OCTAVES, frequency: 1 }), 'pollen(p)'));
  for (const [name, [code, noise]] of Object.entries({
    classic: [classicCode, 'cnoise'],
    materialX: await materialX(),
  })) {
    draw[`${name}Looped`] = drawer(looped(code, noise));
    draw[`${name}Unrolled`] = drawer(unrolled(code, noise));
  }
}

const BASES = ['perlin', 'simplex', 'value'] as const;
const NOISES = Array.from({ length: 60 }, (_, i) => ({
  kind: 'noise' as const,
  basis: BASES[i % BASES.length],
  seed: i,
  frequency: 1 + (i % 7),
  octaves: 6,
}));
const LARGE_GRAPH = {
  kind: 'graph' as const,
  nodes: {
    ...Object.fromEntries(NOISES.map((noise, i) => [`n${i}`, noise])),
    total: `fract(${NOISES.map((_, i) => `n${i}`).join(' + ')})`,
  },
};

/** Each compiles the large graph, draws it and waits for its pixels. */
export const firstPicture = {
  exported: () => drawer(shaderAround(toShader(LARGE_GRAPH), 'pollen(p / 2.0)'), 512)(),
  renderer: async () => (await createWebGLRenderer().bake(LARGE_GRAPH, { width: 512, height: 512 })).data[0],
};
