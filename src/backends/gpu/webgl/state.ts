// Drawing on a context that may be someone else's, and leaving no trace there.
import { MAX_TEXTURES } from '../shader.ts';
import { MAX_BLOCKS } from '../uniforms.ts';

type GL = WebGL2RenderingContext;

function saveBlocks(gl: GL): (() => void)[] {
  return Array.from({ length: MAX_BLOCKS }, (_, index) => {
    const names = [gl.UNIFORM_BUFFER_BINDING, gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE];
    const [buffer, start, size] = names.map((name) => gl.getIndexedParameter(name, index));
    return () =>
      buffer && size
        ? gl.bindBufferRange(gl.UNIFORM_BUFFER, index, buffer, start, size)
        : gl.bindBufferBase(gl.UNIFORM_BUFFER, index, buffer);
  });
}

function saveTextures(gl: GL): (() => void)[] {
  return Array.from({ length: MAX_TEXTURES }, (_, unit) => {
    gl.activeTexture(gl.TEXTURE0 + unit);
    const [texture, sampler] = [gl.TEXTURE_BINDING_2D, gl.SAMPLER_BINDING].map((name) => gl.getParameter(name));
    gl.bindSampler(unit, null);
    return () => {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.bindSampler(unit, sampler);
    };
  });
}

/** Gives the function that puts back what drawing binds. */
function saveBindings(gl: GL): () => void {
  const bindings: [name: GLenum, set: (value: never) => void][] = [
    [gl.CURRENT_PROGRAM, gl.useProgram],
    [gl.VERTEX_ARRAY_BINDING, gl.bindVertexArray],
    [gl.UNIFORM_BUFFER_BINDING, gl.bindBuffer.bind(gl, gl.UNIFORM_BUFFER)],
    [gl.PIXEL_UNPACK_BUFFER_BINDING, gl.bindBuffer.bind(gl, gl.PIXEL_UNPACK_BUFFER)],
    [gl.PIXEL_PACK_BUFFER_BINDING, gl.bindBuffer.bind(gl, gl.PIXEL_PACK_BUFFER)],
    [gl.DRAW_FRAMEBUFFER_BINDING, gl.bindFramebuffer.bind(gl, gl.DRAW_FRAMEBUFFER)],
    [gl.READ_FRAMEBUFFER_BINDING, gl.bindFramebuffer.bind(gl, gl.READ_FRAMEBUFFER)],
    [gl.ACTIVE_TEXTURE, gl.activeTexture],
    [gl.VIEWPORT, ([x, y, width, height]: Int32Array) => gl.viewport(x, y, width, height)],
  ];
  const values = bindings.map(([name]) => gl.getParameter(name));
  return () => {
    for (const [i, [, set]] of bindings.entries()) Reflect.apply(set, gl, [values[i]]);
  };
}

/** Turns off whatever would change a pixel on its way to the target and back. Gives the function that undoes it all. */
export function borrow(gl: GL): () => void {
  // The indexed bindings move the plain ones, so those are saved first and put back last.
  const putBack = saveBindings(gl);
  const undos = [...saveBlocks(gl), ...saveTextures(gl), putBack];
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
  // With no depth, stencil or samples in the target, their tests pass by themselves.
  for (const effect of [gl.BLEND, gl.DITHER, gl.SCISSOR_TEST, gl.CULL_FACE, gl.RASTERIZER_DISCARD]) {
    if (!gl.isEnabled(effect)) continue;
    gl.disable(effect);
    undos.push(() => gl.enable(effect));
  }
  const alignments: GLenum[] = [gl.PACK_ALIGNMENT, gl.UNPACK_ALIGNMENT];
  const packing = [gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS];
  const unpacking = [gl.UNPACK_ROW_LENGTH, gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS];
  const conversions = [gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL];
  for (const name of [...alignments, ...packing, ...unpacking, ...conversions]) {
    const value = gl.getParameter(name);
    gl.pixelStorei(name, alignments.includes(name) ? 4 : 0);
    undos.push(() => gl.pixelStorei(name, value));
  }
  const [red, green, blue, alpha]: boolean[] = gl.getParameter(gl.COLOR_WRITEMASK);
  if (!(red && green && blue && alpha)) {
    gl.colorMask(true, true, true, true);
    undos.push(() => gl.colorMask(red, green, blue, alpha));
  }
  // No other program can be used while this runs, and it resumes only once its own is back.
  if (gl.getParameter(gl.TRANSFORM_FEEDBACK_ACTIVE) && !gl.getParameter(gl.TRANSFORM_FEEDBACK_PAUSED)) {
    gl.pauseTransformFeedback();
    undos.push(() => gl.resumeTransformFeedback());
  }
  return () => {
    for (const undo of undos) undo();
  };
}
