// A pass's shader on WebGL2. regl is not used here: it knows no uniform blocks, and sets state that is the caller's.
import vertex from '../../../../shaders/cover.vert';
import { glsl } from '../../codegen/dialects/glsl.ts';
import { fetchName, fragmentType, type PrintedShader, printShader, type Shader } from '../shader.ts';
import type { Uniforms, UniformValues } from '../uniforms.ts';

export interface CompiledShader {
  program: WebGLProgram;
  /** Each of its blocks is bound at its index. */
  uniforms: Uniforms;
}

function fragmentSource({ inputs, targets }: Shader, { library, lines, outputs, uniforms }: PrintedShader): string {
  const blocks = [...uniforms.blocks].map(
    ([name, length]) => `layout(std140) uniform ${name}_BLOCK { ivec4 ${name}[${length}]; };`,
  );
  const fetches = inputs.map((format, i) => {
    const [sampler, type, lanes] = format === 'r32f' ? ['sampler2D', 'float', 'x'] : ['isampler2D', 'ivec4', 'xyzw'];
    return `uniform highp ${sampler} input${i};
${type} ${fetchName(i)}(ivec2 place) { return texelFetch(input${i}, place, 0).${lanes}; }`;
  });
  return [
    '#version 300 es\nprecision highp float;\nprecision highp int;',
    ...blocks,
    ...fetches,
    ...targets.map((format, i) => `layout(location = ${i}) out ${fragmentType(format)} target${i};`),
    library,
    'void main() {\nvec2 position = gl_FragCoord.xy;',
    ...lines,
    ...outputs.map((output, i) => `target${i} = ${output};`),
    '}',
  ].join('\n');
}

export function compileShader(gl: WebGL2RenderingContext, shader: Shader): CompiledShader {
  const printed = printShader(shader, glsl);
  const program = gl.createProgram();
  const stages = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((type) => {
    const stage = gl.createShader(type) as WebGLShader;
    gl.shaderSource(stage, type === gl.VERTEX_SHADER ? vertex : fragmentSource(shader, printed));
    gl.compileShader(stage);
    gl.attachShader(program, stage);
    return stage;
  });
  gl.linkProgram(program);
  const isLinked = gl.getProgramParameter(program, gl.LINK_STATUS);
  const log = isLinked ? '' : gl.getShaderInfoLog(stages[1]) || gl.getProgramInfoLog(program);
  for (const stage of stages) gl.deleteShader(stage);
  if (!isLinked) {
    gl.deleteProgram(program);
    throw new Error(`WebGL2 could not compile the shader (${log?.split('\n')[0]})`);
  }
  const { uniforms } = printed;
  for (const [binding, name] of [...uniforms.blocks.keys()].entries()) {
    const block = gl.getUniformBlockIndex(program, `${name}_BLOCK`);
    if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, binding);
  }
  gl.useProgram(program);
  for (const unit of shader.inputs.keys()) gl.uniform1i(gl.getUniformLocation(program, `input${unit}`), unit);
  return { program, uniforms };
}

/** Readies a shader for drawing, with one of the `buffers` for each of its blocks. */
export function useShader(
  gl: WebGL2RenderingContext,
  { program, uniforms }: CompiledShader,
  values: UniformValues,
  buffers: WebGLBuffer[],
): void {
  gl.useProgram(program);
  for (const [binding, words] of uniforms.pack(values).entries()) {
    gl.bindBufferBase(gl.UNIFORM_BUFFER, binding, buffers[binding]);
    gl.bufferData(gl.UNIFORM_BUFFER, words, gl.STREAM_DRAW);
  }
}
