type GL = WebGL2RenderingContext;

/** Each setter of state that regl or the renderer calls, with the parameters that hold its arguments. */
function setters(gl: GL): [set: (...values: never[]) => void, ...parameters: GLenum[]][] {
  const pixelStores = [
    gl.PACK_ALIGNMENT,
    gl.PACK_ROW_LENGTH,
    gl.PACK_SKIP_PIXELS,
    gl.PACK_SKIP_ROWS,
    ...unpackStores(gl),
  ];
  const stencil = (face: GLenum, func: GLenum[], op: GLenum[], mask: GLenum): ReturnType<typeof setters> => [
    [gl.stencilFuncSeparate.bind(gl, face), ...func],
    [gl.stencilOpSeparate.bind(gl, face), ...op],
    [gl.stencilMaskSeparate.bind(gl, face), mask],
  ];
  return [
    [gl.useProgram, gl.CURRENT_PROGRAM],
    [gl.bindVertexArray, gl.VERTEX_ARRAY_BINDING],
    [gl.bindBuffer.bind(gl, gl.ARRAY_BUFFER), gl.ARRAY_BUFFER_BINDING],
    [gl.bindBuffer.bind(gl, gl.PIXEL_PACK_BUFFER), gl.PIXEL_PACK_BUFFER_BINDING],
    [gl.bindBuffer.bind(gl, gl.PIXEL_UNPACK_BUFFER), gl.PIXEL_UNPACK_BUFFER_BINDING],
    [gl.bindFramebuffer.bind(gl, gl.DRAW_FRAMEBUFFER), gl.DRAW_FRAMEBUFFER_BINDING],
    [gl.bindFramebuffer.bind(gl, gl.READ_FRAMEBUFFER), gl.READ_FRAMEBUFFER_BINDING],
    [gl.bindRenderbuffer.bind(gl, gl.RENDERBUFFER), gl.RENDERBUFFER_BINDING],
    [gl.activeTexture, gl.ACTIVE_TEXTURE],
    [gl.viewport, gl.VIEWPORT],
    [gl.scissor, gl.SCISSOR_BOX],
    [gl.colorMask, gl.COLOR_WRITEMASK],
    [gl.clearColor, gl.COLOR_CLEAR_VALUE],
    [gl.blendColor, gl.BLEND_COLOR],
    [gl.blendEquationSeparate, gl.BLEND_EQUATION_RGB, gl.BLEND_EQUATION_ALPHA],
    [gl.blendFuncSeparate, gl.BLEND_SRC_RGB, gl.BLEND_DST_RGB, gl.BLEND_SRC_ALPHA, gl.BLEND_DST_ALPHA],
    [gl.depthFunc, gl.DEPTH_FUNC],
    [gl.depthMask, gl.DEPTH_WRITEMASK],
    [gl.depthRange, gl.DEPTH_RANGE],
    [gl.cullFace, gl.CULL_FACE_MODE],
    [gl.frontFace, gl.FRONT_FACE],
    [gl.lineWidth, gl.LINE_WIDTH],
    [gl.polygonOffset, gl.POLYGON_OFFSET_FACTOR, gl.POLYGON_OFFSET_UNITS],
    [gl.sampleCoverage, gl.SAMPLE_COVERAGE_VALUE, gl.SAMPLE_COVERAGE_INVERT],
    ...stencil(
      gl.FRONT,
      [gl.STENCIL_FUNC, gl.STENCIL_REF, gl.STENCIL_VALUE_MASK],
      [gl.STENCIL_FAIL, gl.STENCIL_PASS_DEPTH_FAIL, gl.STENCIL_PASS_DEPTH_PASS],
      gl.STENCIL_WRITEMASK,
    ),
    ...stencil(
      gl.BACK,
      [gl.STENCIL_BACK_FUNC, gl.STENCIL_BACK_REF, gl.STENCIL_BACK_VALUE_MASK],
      [gl.STENCIL_BACK_FAIL, gl.STENCIL_BACK_PASS_DEPTH_FAIL, gl.STENCIL_BACK_PASS_DEPTH_PASS],
      gl.STENCIL_BACK_WRITEMASK,
    ),
    ...pixelStores.map((name): ReturnType<typeof setters>[number] => [gl.pixelStorei.bind(gl, name), name]),
  ];
}

function unpackStores(gl: GL): GLenum[] {
  return [gl.UNPACK_ROW_LENGTH, gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS];
}

function saveCapabilities(gl: GL): (() => void)[] {
  const tests = [gl.DEPTH_TEST, gl.SCISSOR_TEST, gl.STENCIL_TEST, gl.CULL_FACE, gl.RASTERIZER_DISCARD];
  const effects = [gl.BLEND, gl.DITHER, gl.POLYGON_OFFSET_FILL, gl.SAMPLE_ALPHA_TO_COVERAGE, gl.SAMPLE_COVERAGE];
  return [...tests, ...effects].map((name) => (gl.isEnabled(name) ? gl.enable : gl.disable).bind(gl, name));
}

function saveTextures(gl: GL): (() => void)[] {
  return Array.from({ length: gl.getParameter(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS) }, (_, unit) => {
    gl.activeTexture(gl.TEXTURE0 + unit);
    const flat = gl.getParameter(gl.TEXTURE_BINDING_2D);
    const cube = gl.getParameter(gl.TEXTURE_BINDING_CUBE_MAP);
    return () => {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, flat);
      gl.bindTexture(gl.TEXTURE_CUBE_MAP, cube);
    };
  });
}

/** The constant values of attributes belong to the context, not to a vertex array. */
function saveAttributes(gl: GL): (() => void)[] {
  return Array.from({ length: gl.getParameter(gl.MAX_VERTEX_ATTRIBS) }, (_, index) => {
    const value = gl.getVertexAttrib(index, gl.CURRENT_VERTEX_ATTRIB);
    if (value instanceof Int32Array) return () => gl.vertexAttribI4iv(index, value);
    if (value instanceof Uint32Array) return () => gl.vertexAttribI4uiv(index, value);
    return () => gl.vertexAttrib4fv(index, value);
  });
}

/** Runs `work` on someone else's context, with the WebGL2 state that regl knows nothing of reset, and puts all back. */
export function borrowing<Result>(gl: GL, work: () => Result): Result {
  const parameters = setters(gl).map(([set, ...names]) => {
    const values = names.map((name) => gl.getParameter(name));
    const spread = values.flatMap((value) => (ArrayBuffer.isView(value) ? [...(value as Float32Array)] : value));
    return () => Reflect.apply(set, gl, spread);
  });
  const restores = [...saveCapabilities(gl), ...saveTextures(gl), ...saveAttributes(gl), ...parameters];
  gl.disable(gl.RASTERIZER_DISCARD);
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null);
  gl.pixelStorei(gl.PACK_ALIGNMENT, 4);
  for (const name of [gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS, ...unpackStores(gl)])
    gl.pixelStorei(name, 0);
  try {
    return work();
  } finally {
    for (const restore of restores) restore();
  }
}
