// Drawing on a context that may be someone else's, and leaving no trace there.
type GL = WebGL2RenderingContext;

/** The calls that make and run regl's own programs and buffers. */
const OWN_CALLS =
  /^(get(?!Error)|isContextLost|uniform|drawArrays|shaderSource|bufferData|vertexAttribPointer)|(Shader|Program|Buffer|AttribArray)$/;

/**
 * The context as regl is to see it. Left to itself, regl sets all the state that it knows of, and not all of that can be
 * read back: a stencil reference is clamped on reading, for one. So every other call does nothing.
 */
export function fencedOff(gl: GL): GL {
  return new Proxy(gl, {
    get(_, name: string) {
      const member: unknown = Reflect.get(gl, name);
      if (typeof member !== 'function') return member;
      return OWN_CALLS.test(name) ? member.bind(gl) : () => undefined;
    },
  });
}

/** Gives the function that puts back what drawing binds. */
function saveBindings(gl: GL): () => void {
  const bindings: [name: GLenum, set: (value: never) => void][] = [
    [gl.CURRENT_PROGRAM, gl.useProgram],
    [gl.VERTEX_ARRAY_BINDING, gl.bindVertexArray],
    [gl.ARRAY_BUFFER_BINDING, gl.bindBuffer.bind(gl, gl.ARRAY_BUFFER)],
    [gl.PIXEL_PACK_BUFFER_BINDING, gl.bindBuffer.bind(gl, gl.PIXEL_PACK_BUFFER)],
    [gl.DRAW_FRAMEBUFFER_BINDING, gl.bindFramebuffer.bind(gl, gl.DRAW_FRAMEBUFFER)],
    [gl.READ_FRAMEBUFFER_BINDING, gl.bindFramebuffer.bind(gl, gl.READ_FRAMEBUFFER)],
    [gl.TEXTURE_BINDING_2D, gl.bindTexture.bind(gl, gl.TEXTURE_2D)],
    [gl.VIEWPORT, ([x, y, width, height]: Int32Array) => gl.viewport(x, y, width, height)],
  ];
  const values = bindings.map(([name]) => gl.getParameter(name));
  return () => {
    for (const [i, [, set]] of bindings.entries()) Reflect.apply(set, gl, [values[i]]);
  };
}

/** Turns off whatever would change a pixel on its way to the target and back. Gives the function that undoes it all. */
export function borrow(gl: GL): () => void {
  const undos = [saveBindings(gl)];
  // With no depth, stencil or samples in the target, their tests pass by themselves.
  for (const effect of [gl.BLEND, gl.DITHER, gl.SCISSOR_TEST, gl.CULL_FACE, gl.RASTERIZER_DISCARD]) {
    if (!gl.isEnabled(effect)) continue;
    gl.disable(effect);
    undos.push(() => gl.enable(effect));
  }
  for (const name of [gl.PACK_ALIGNMENT, gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS]) {
    const value = gl.getParameter(name);
    gl.pixelStorei(name, name === gl.PACK_ALIGNMENT ? 4 : 0);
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
