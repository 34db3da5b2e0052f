import type REGL from 'regl';

/** A texture that can be given new pixels in a format of WebGL2's, which regl does not know. */
export interface RawTexture {
  texture: REGL.Texture2D;
  /** `data` holds one or four floats a pixel. They are read with `texelFetch`, which needs no extension. */
  setFloats(width: number, height: number, data: Float32Array): void;
  /** Makes room to draw colours into. regl's own `resize` would wait for the GPU to check the framebuffer. */
  setSize(width: number, height: number): void;
}

export function createTexture(regl: REGL.Regl, options: REGL.Texture2DOptions = {}): RawTexture {
  const gl = regl._gl as unknown as WebGL2RenderingContext;
  const texture = regl.texture({ width: 1, height: 1, ...options });
  const handle = (texture as unknown as { _texture: { texture: WebGLTexture } })._texture.texture;

  function define(storage: GLenum, width: number, height: number, format: GLenum, data: Float32Array | null): void {
    // regl remembers what it has bound.
    const bound = gl.getParameter(gl.TEXTURE_BINDING_2D);
    gl.bindTexture(gl.TEXTURE_2D, handle);
    gl.texImage2D(gl.TEXTURE_2D, 0, storage, width, height, 0, format, data ? gl.FLOAT : gl.UNSIGNED_BYTE, data);
    gl.bindTexture(gl.TEXTURE_2D, bound);
  }

  return {
    texture,
    setFloats(width, height, data) {
      const single = data.length === width * height;
      define(single ? gl.R32F : gl.RGBA32F, width, height, single ? gl.RED : gl.RGBA, data);
    },
    setSize: (width, height) => define(gl.RGBA8, width, height, gl.RGBA, null),
  };
}
