// A drawing's shader on WebGL2. regl is not used here: it knows no uniform blocks, and sets state that is the caller's.
import fragment from '../../../../shaders/field.frag';
import vertex from '../../../../shaders/field.vert';
import { glsl } from '../../codegen/dialects/glsl.ts';
import { Linker } from '../../codegen/link.ts';
import type { GpuProgram } from '../gpu-program.ts';
import type { Tables } from '../tables.ts';

export interface FieldShader {
  program: WebGLProgram;
  /** The table that each uniform block holds, by its binding point. */
  tables: { name: string; length: number }[];
  packBytes: WebGLUniformLocation | null;
}

function fragmentShader(drawing: GpuProgram): { source: string; tables: string[] } {
  const same = (name: string): string => name;
  const linker = new Linker(glsl, { global: same, local: same, uniform: same });
  const code = drawing.print(linker);
  const blocks = [...linker.uniforms].map(
    ([name, type]) => `layout(std140) uniform ${name}_BLOCK { ${type} ${name}[${drawing.lengthOf(name)}]; };\n`,
  );
  const images = drawing.textures.map(
    (_, i) =>
      `uniform highp sampler2D image${i};\nfloat texel${i}(ivec2 place) { return texelFetch(image${i}, place, 0).r; }\n`,
  );
  const source = fragment.replace('// The linked noise goes here.', () => [...blocks, ...images, code].join(''));
  return { source, tables: [...linker.uniforms.keys()] };
}

export function compileShader(gl: WebGL2RenderingContext, drawing: GpuProgram): FieldShader {
  const { source, tables } = fragmentShader(drawing);
  const program = gl.createProgram();
  const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type) => {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, type === gl.VERTEX_SHADER ? vertex : source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  });
  gl.linkProgram(program);
  const isLinked = gl.getProgramParameter(program, gl.LINK_STATUS);
  const log = isLinked ? '' : gl.getShaderInfoLog(shaders[1]) || gl.getProgramInfoLog(program);
  for (const shader of shaders) gl.deleteShader(shader);
  if (!isLinked) {
    gl.deleteProgram(program);
    throw new Error(`WebGL2 could not compile the shader (${log?.split('\n')[0]})`);
  }
  for (const [binding, name] of tables.entries()) {
    const block = gl.getUniformBlockIndex(program, `${name}_BLOCK`);
    if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, binding);
  }
  gl.useProgram(program);
  for (const unit of drawing.textures.keys()) gl.uniform1i(gl.getUniformLocation(program, `image${unit}`), unit);
  const lengths = tables.map((name) => ({ name, length: drawing.lengthOf(name) }));
  return { program, tables: lengths, packBytes: gl.getUniformLocation(program, 'packBytes') };
}

/** Readies a shader for drawing, with a buffer for each of its tables. */
export function useShader(
  gl: WebGL2RenderingContext,
  shader: FieldShader,
  tables: Tables,
  buffers: WebGLBuffer[],
  packBytes: boolean,
): void {
  gl.useProgram(shader.program);
  gl.uniform1i(shader.packBytes, Number(packBytes));
  for (const [binding, { name, length }] of shader.tables.entries()) {
    gl.bindBufferBase(gl.UNIFORM_BUFFER, binding, buffers[binding]);
    gl.bufferData(gl.UNIFORM_BUFFER, 16 * length, gl.STREAM_DRAW);
    gl.bufferSubData(gl.UNIFORM_BUFFER, 0, tables[name]);
  }
}
