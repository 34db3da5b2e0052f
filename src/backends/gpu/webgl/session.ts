import type { Texels } from '../../../images/texels.ts';
import type { Rect } from '../../../raster/raster.ts';
import { nextTask } from '../../../util/jobs.ts';
import { LruCache } from '../../../util/lru-cache.ts';
import type { GpuProgram } from '../gpu-program.ts';
import { CACHED_SHADERS, CACHED_TEXTURES } from '../renderer.ts';
import type { Tables } from '../tables.ts';
import { BLOCK } from '../tiles.ts';
import { compileShader, type FieldShader, useShader } from './shader.ts';
import { borrow, TABLE_BINDINGS } from './state.ts';

export class ContextLost extends Error {
  constructor() {
    super('The WebGL2 context was lost');
  }
}

/** The renderer's objects on one context, from their making until that context is lost. */
export class Session {
  readonly gl: WebGL2RenderingContext;
  private readonly borrowed: boolean;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly framebuffer: WebGLFramebuffer;
  /** One for each uniform block. */
  private readonly buffers: WebGLBuffer[];
  /** Tiles that are read back are drawn here. */
  private readonly scratch: WebGLTexture;
  private readonly shaders = new LruCache<FieldShader>(CACHED_SHADERS, undefined, ({ program }) =>
    this.gl.deleteProgram(program),
  );
  private readonly images = new LruCache<WebGLTexture>(CACHED_TEXTURES, undefined, (texture) =>
    this.gl.deleteTexture(texture),
  );
  private ended = false;

  constructor(gl: WebGL2RenderingContext, borrowed: boolean) {
    if (gl.isContextLost()) throw new ContextLost();
    this.gl = gl;
    this.borrowed = borrowed;
    this.vertexArray = gl.createVertexArray();
    this.framebuffer = gl.createFramebuffer();
    // A context of its own is borrowed once, for good.
    if (!borrowed) borrow(gl);
    this.buffers = Array.from({ length: TABLE_BINDINGS }, () => gl.createBuffer());
    this.scratch = this.createTexture(gl.RGBA8, BLOCK, BLOCK);
    gl.canvas.addEventListener('webglcontextlost', this.onLoss);
  }

  private readonly onLoss = (event: Event): void => {
    // This asks the browser to restore the context.
    if (this.borrowed) event.preventDefault();
    this.destroy();
  };

  get lost(): boolean {
    return this.ended || this.gl.isContextLost();
  }

  createTexture(format: GLenum, width: number, height: number): WebGLTexture {
    const { gl } = this;
    return this.using(() => {
      const texture = this.newTexture(format, width, height);
      // A failed allocation only sets a flag, and drawing would then do nothing.
      if (this.onto(texture, () => gl.checkFramebufferStatus(gl.FRAMEBUFFER)) === gl.FRAMEBUFFER_COMPLETE)
        return texture;
      gl.deleteTexture(texture);
      throw new Error(`The GPU has no room for a texture of ${width} x ${height}`);
    });
  }

  async draw(drawing: GpuProgram, tables: Tables, texture: WebGLTexture, viewport: Rect): Promise<void> {
    this.using(() => this.onto(texture, () => this.submit(drawing, tables, viewport, false)));
    await this.finished();
  }

  write(texture: WebGLTexture, { x, y, width, height }: Rect, values: Float32Array): void {
    const { gl } = this;
    this.using(() => {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl.RED, gl.FLOAT, values);
    });
  }

  /** Reads through a buffer and a fence, so that the calling thread does not wait for this drawing. */
  async read(drawing: GpuProgram, tables: Tables, width: number, height: number): Promise<Float32Array> {
    const { gl } = this;
    const values = new Float32Array(width * height);
    const buffer = gl.createBuffer();
    try {
      const drawAndCopy = (): void => {
        this.submit(drawing, tables, { x: 0, y: 0, width, height }, true);
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
        gl.bufferData(gl.PIXEL_PACK_BUFFER, values.byteLength, gl.STREAM_READ);
        gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, 0);
      };
      this.using(() => this.onto(this.scratch, drawAndCopy));
      await this.finished();
      this.using(() => {
        gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
        gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, values);
      });
    } finally {
      gl.deleteBuffer(buffer);
    }
    return values;
  }

  destroy(): void {
    const { gl } = this;
    gl.canvas.removeEventListener('webglcontextlost', this.onLoss);
    if (!this.lost) {
      for (const { program } of this.shaders.all()) gl.deleteProgram(program);
      for (const texture of this.images.all()) gl.deleteTexture(texture);
      for (const buffer of this.buffers) gl.deleteBuffer(buffer);
      gl.deleteTexture(this.scratch);
      gl.deleteFramebuffer(this.framebuffer);
      gl.deleteVertexArray(this.vertexArray);
    }
    this.ended = true;
  }

  /** Runs `work` on the context. A lost context does nothing and returns zeros, so that must never pass for success. */
  private using<Result>(work: () => Result): Result {
    if (this.lost) throw new ContextLost();
    let giveBack: (() => void) | undefined;
    try {
      if (this.borrowed) giveBack = borrow(this.gl);
      this.gl.bindVertexArray(this.vertexArray);
      const result = work();
      if (this.lost) throw new ContextLost();
      return result;
    } catch (error) {
      throw this.lost ? new ContextLost() : error;
    } finally {
      giveBack?.();
    }
  }

  /** Runs `work` with `texture` as the target. One that stayed attached would not be freed when its owner deleted it. */
  private onto<Result>(texture: WebGLTexture, work: () => Result): Result {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    try {
      return work();
    } finally {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, null, 0);
    }
  }

  /** It is left bound. */
  private newTexture(format: GLenum, width: number, height: number): WebGLTexture {
    const { gl } = this;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
    // Filtering floats needs an extension, without which the texture would read as black.
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return texture;
  }

  private upload({ width, height, data }: Texels): WebGLTexture {
    const { gl } = this;
    const texture = this.newTexture(gl.R32F, width, height);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, width, height, gl.RED, gl.FLOAT, data);
    return texture;
  }

  private submit(drawing: GpuProgram, tables: Tables, { x, y, width, height }: Rect, packBytes: boolean): void {
    const { gl } = this;
    const shader = this.shaders.get(drawing.key, () => compileShader(gl, drawing));
    useShader(gl, shader, tables, this.buffers, packBytes);
    for (const [unit, texels] of drawing.textures.entries()) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(
        gl.TEXTURE_2D,
        this.images.get(texels.key, () => this.upload(texels)),
      );
    }
    gl.viewport(x, y, width, height);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  private async finished(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && !this.lost && gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED) await shortWait();
    if (!gl.isContextLost()) gl.deleteSync(fence);
    if (!fence || this.lost) throw new ContextLost();
  }
}

/** Timers in a hidden tab fire once a second at best, which would stall an export there. */
function shortWait(): Promise<unknown> {
  return globalThis.document?.hidden ? nextTask() : new Promise((resolve) => setTimeout(resolve, 1));
}
