import REGL from 'regl';
import quad from '../../../shaders/view/quad.vert';

/**
 * regl on a WebGL2 context. It knows only WebGL1, which shows in a few ways: `uint` and `sampler3D` uniforms, uniform
 * blocks, instancing and 32-bit indices do not work, and array uniforms are set an element at a time.
 */
export function createRegl(gl: WebGL2RenderingContext): REGL.Regl {
  return REGL({ gl: gl as unknown as WebGLRenderingContext });
}

export type Uniforms = Record<string, REGL.Uniform>;
type Pass = (uniforms: Uniforms) => void;

export const RECTANGLE: REGL.DrawConfig = {
  vert: quad,
  attributes: { corner: [0, 0, 1, 0, 0, 1, 1, 1] },
  primitive: 'triangle strip',
  count: 4,
  depth: { enable: false },
};

const passes = new WeakMap<REGL.Regl, Map<string, Pass>>();

/**
 * Draws a rectangle with `frag`, or whatever `config` says. Compiled at its first use, and kept for as long as the
 * context lives, so every call must name the same uniforms.
 */
export function drawPass(regl: REGL.Regl, frag: string, uniforms: Uniforms, config: REGL.DrawConfig = {}): void {
  const known = passes.get(regl) ?? new Map<string, Pass>();
  const key = frag + config.vert;
  const pass: Pass =
    known.get(key) ??
    regl({
      ...(config.vert ? {} : RECTANGLE),
      frag,
      uniforms: Object.fromEntries(Object.keys(uniforms).map((name) => [name, regl.prop<Uniforms, string>(name)])),
      ...config,
    });
  passes.set(regl, known.set(key, pass));
  pass(uniforms);
}
