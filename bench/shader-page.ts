// Runs in the browser: builds fragment shaders of the same job, and draws each in the same way.
import { mx_fractal_noise_float, screenCoordinate, uniform, vec3, vec4 } from 'three/tsl';
import { NodeMaterial, QuadMesh, WebGPURenderer } from 'three/webgpu';
import { imageRaster } from '../src/field/raster.ts';
import { programOf, uniformsOf } from '../src/gpu/program.ts';
import { fragmentShader } from '../src/gpu/webgl/command.ts';
import { planPixels } from '../src/noise/antialias.ts';
import { checkNoise } from '../src/recipe/kinds/noise.ts';
import { toShader } from '../src/shader/export.ts';
import type { Values } from '../src/shader/link.ts';

const SIDE = 1024;
const OCTAVES = 8;

interface Shader {
  source: string;
  uniforms: [name: string, type: string, value: Values[string]][];
}

/** A shader around `value`, an expression in the point `p` and the number of `octaves`. */
const shaderAround = (code: string, value: string): Shader => ({
  source: `#version 300 es
precision highp float;
precision highp int;
uniform int octaves;
uniform float z;
${code}
out vec4 fragment;
void main() {
  vec3 p = vec3(gl_FragCoord.xy * ${4 / SIDE}, z);
  fragment = vec4(${value});
}`,
  uniforms: [
    ['octaves', 'int', OCTAVES],
    ['z', 'float', 0.37],
  ],
});

function classic(code: string): Shader {
  const loop = `float fbm(vec3 p) {
  float sum = 0.0, weight = 1.0;
  for (int i = 0; i < octaves; i++, p *= 2.0, weight *= 0.5) sum += weight * cnoise(p);
  return sum;
}`;
  return shaderAround(code + loop, 'fbm(p)');
}

/** three.js has this noise as nodes, so the functions are taken from the GLSL that it generates for them. */
async function materialX(): Promise<Shader> {
  const renderer = await new WebGPURenderer({ forceWebGL: true }).init();
  const material = new NodeMaterial();
  material.fragmentNode = vec4(mx_fractal_noise_float(vec3(screenCoordinate, uniform(0)), OCTAVES));
  const quad = new QuadMesh(material);
  const { fragmentShader: source } = await renderer.debug.getShaderAsync(quad, quad.camera, quad);
  const code = source.slice(source.indexOf('// codes'), source.indexOf('void main'));
  const name = /\w+(?= \( vec3 p, int octaves)/.exec(code);
  return shaderAround(code, `${name}(p, octaves, 2.0, 0.5)`);
}

/** The renderer's own shader, which reads every number from a uniform. */
function rendererShader(): Shader {
  const raster = imageRaster({ width: SIDE, height: SIDE, z: 0.1 });
  const plan = planPixels(checkNoise({ octaves: OCTAVES }), raster);
  const { source, uniforms } = fragmentShader(programOf(plan, false, raster));
  const values = uniformsOf(plan, raster, { x: 0, y: 0, width: SIDE, height: SIDE }, { x: 0, y: 0, down: 1 });
  return {
    source,
    uniforms: [
      ...uniforms.map(({ name, type }): Shader['uniforms'][0] => [name, type, values[name]]),
      ['packBytes', 'int', 1],
    ],
  };
}

/** Links a shader, and returns a function that draws it and waits for a pixel. */
function drawer({ source, uniforms }: Shader): () => number {
  const gl = new OffscreenCanvas(SIDE, SIDE).getContext('webgl2', {
    antialias: false,
    depth: false,
  }) as WebGL2RenderingContext;
  const vertex =
    '#version 300 es\nvoid main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }';
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, source],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(`${gl.getShaderInfoLog(shader)}`);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  for (const [name, type, value] of uniforms) {
    const setter = `uniform${/\d/.exec(type) ?? 1}${type.startsWith('i') ? 'i' : 'f'}v` as 'uniform4fv';
    gl[setter](gl.getUniformLocation(program, name), [value].flat().map(Number));
  }
  const row = new Uint8Array(4 * SIDE);
  return () => {
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.readPixels(0, 500, SIDE, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
    // A shader that failed draws one colour, and that must not pass for a fast one.
    return new Set(row).size > 20 ? row[0] : Number.NaN;
  };
}

export const draw: Record<string, () => number> = {};

export async function prepare(classicCode: string): Promise<void> {
  draw.renderer = drawer(rendererShader());
  draw.exported = drawer(shaderAround(toShader({ kind: 'noise', octaves: OCTAVES, frequency: 1 }), 'pollen(p)'));
  draw.classic = drawer(classic(classicCode));
  draw.materialX = drawer(await materialX());
}
