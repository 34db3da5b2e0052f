import { warnOfUnknown } from '../../../recipe/options.ts';
import { rendererOn, type TextureRenderer } from '../renderer.ts';
import { ContextLost, Session } from './session.ts';

export interface WebGLOptions {
  /** A context of the caller's, whose state is left as it was. By default the renderer makes its own. */
  gl?: WebGL2RenderingContext;
}

function ownContext(): WebGL2RenderingContext {
  const attributes = { antialias: false, depth: false, powerPreference: 'high-performance' } as const;
  // Safari had offscreen canvases before it had WebGL on them.
  const canvas =
    typeof document === 'undefined'
      ? globalThis.OffscreenCanvas && new OffscreenCanvas(1, 1)
      : document.createElement('canvas');
  const gl = canvas?.getContext('webgl2', attributes) as WebGL2RenderingContext | null | undefined;
  if (!gl) throw new Error('WebGL2 is not available here');
  return gl;
}

function isSoftware(gl: WebGL2RenderingContext): boolean {
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  return /llvmpipe|softpipe|swiftshader|basic render/i.test(
    gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  );
}

/**
 * The WebGL2 renderer. Its textures have the bottom row first, so that UVs with y up read them as they are.
 * When a context of its own is lost, it goes on with a new one; on the caller's, it rejects until that is restored.
 *
 * @example
 * ```js
 * import { createWebGLRenderer } from 'pollen-noise/gpu';
 *
 * const gl = document.createElement('canvas').getContext('webgl2');
 * const renderer = createWebGLRenderer({ gl });
 * const { color } = await renderer.textures({ ramp: 'moss' }, { width: 64, height: 64, maps: ['color', 'normal'] });
 * gl.bindTexture(gl.TEXTURE_2D, color);
 * ```
 */
export function createWebGLRenderer(options: WebGLOptions = {}): TextureRenderer<WebGLTexture> {
  warnOfUnknown(options, ['gl']);
  const { gl } = options;
  const open = (): Session => new Session(gl ?? ownContext(), gl !== undefined);
  let session = open();
  let destroyed = false;

  function current(): Session {
    if (session.lost && !destroyed) session = open();
    return session;
  }

  return rendererOn({
    name: 'webgl2',
    topFirst: false,
    latency: 0,
    isSoftware: () => isSoftware(current().gl),
    largestTexture: () => current().gl.getParameter(session.gl.MAX_TEXTURE_SIZE),
    async createTexture(format, size) {
      if (!gl)
        throw new Error('A texture is of use only on its own context: pass yours as createWebGLRenderer({ gl })');
      const drawer = current();
      if (format === 'r32f' && !gl.getExtension('EXT_color_buffer_float')) {
        throw new Error('This device cannot draw to float textures; use bake(), and upload its data');
      }
      return drawer.createTexture(format, size);
    },
    destroyTexture: (texture) => session.gl.deleteTexture(texture),
    write: (...write) => session.write(...write),
    async run(passes) {
      // A caller's texture does not outlive its context, so drawing to one never moves on to a new session.
      if (passes.some(({ targets }) => 'texture' in targets[0])) return session.run(passes);
      try {
        return await current().run(passes);
      } catch (error) {
        if (gl || !(error instanceof ContextLost)) throw error;
        return current().run(passes);
      }
    },
    destroy() {
      destroyed = true;
      session.destroy();
      if (!gl) session.gl.getExtension('WEBGL_lose_context')?.loseContext();
    },
  });
}
