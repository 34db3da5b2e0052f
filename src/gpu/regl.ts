import REGL from 'regl';

/**
 * regl on a WebGL2 context. It knows only WebGL1, which shows in a few ways: `uint` and `sampler3D` uniforms, uniform
 * blocks, instancing and 32-bit indices do not work, and array uniforms are set an element at a time.
 */
export function createRegl(gl: WebGL2RenderingContext): REGL.Regl {
  return REGL({ gl: gl as unknown as WebGLRenderingContext });
}
