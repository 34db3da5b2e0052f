import type { Rect, Size } from '../../../raster/raster.ts';
import { nextTask } from '../../../util/jobs.ts';
import { LruCache } from '../../../util/lru-cache.ts';
import { CACHED_SHADERS, type Pass, type Readback, TextureCache, wordsOf } from '../backend.ts';
import type { Format } from '../shader.ts';
import { MAX_BLOCKS } from '../uniforms.ts';
import { type CompiledShader, compileShader, useShader } from './shader.ts';
import { borrow } from './state.ts';
import { newTexture, readPixels, writeTexture } from './textures.ts';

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
  private readonly shaders = new LruCache<CompiledShader>(CACHED_SHADERS, undefined, ({ program }) =>
    this.gl.deleteProgram(program),
  );
  private readonly textures = new TextureCache<WebGLTexture>(
    (wanted) => {
      if (!('data' in wanted)) return this.newTarget(wanted.format, wanted);
      const texture = newTexture(this.gl, wanted.format, wanted);
      writeTexture(this.gl, wanted.format, { ...wanted, x: 0, y: 0 }, wanted.data);
      return texture;
    },
    (texture) => this.gl.deleteTexture(texture),
  );
  /** What is read back passes through this, which saves the cost of fresh memory for each tile. */
  private staging = new Int32Array(0);
  private ended = false;

  constructor(gl: WebGL2RenderingContext, borrowed: boolean) {
    if (gl.isContextLost()) throw new ContextLost();
    this.gl = gl;
    this.borrowed = borrowed;
    this.vertexArray = gl.createVertexArray();
    this.framebuffer = gl.createFramebuffer();
    // A context of its own is borrowed once, for good.
    if (!borrowed) borrow(gl);
    this.buffers = Array.from({ length: MAX_BLOCKS }, () => gl.createBuffer());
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

  createTexture(format: Format, size: Size): WebGLTexture {
    return this.using(() => this.newTarget(format, size));
  }

  write(texture: WebGLTexture, format: Format, area: Rect, words: Int32Array): void {
    const { gl } = this;
    this.using(() => {
      gl.bindTexture(gl.TEXTURE_2D, texture);
      writeTexture(gl, format, area, words);
    });
  }

  /** Reads through buffers and a fence, so that the calling thread does not wait for the drawing. */
  async run(passes: Pass<WebGLTexture>[]): Promise<void> {
    const { gl } = this;
    const reads: { readback: Readback; stride: number; buffer: WebGLBuffer }[] = [];
    const startRead = (readback: Readback, format: Format): void => {
      const [stride, buffer] = [readback.width * wordsOf(format), gl.createBuffer()];
      reads.push({ readback, stride, buffer });
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.bufferData(gl.PIXEL_PACK_BUFFER, 4 * stride * readback.height, gl.STREAM_READ);
      readPixels(gl, format, readback);
    };
    try {
      this.using(() => {
        for (const pass of passes) {
          // Making a texture uses the framebuffer and a unit, so all are made before any is bound.
          const [inputs, targets] = [pass.inputs, pass.targets].map((list) =>
            list.map((each) => this.textures.get(each)),
          );
          this.onto(targets, () => {
            this.draw(pass, inputs);
            if (pass.readback) startRead(pass.readback, pass.shader.targets[0]);
          });
        }
      });
      await this.finished();
      for (const { readback, stride, buffer } of reads)
        readback.take(this.wordsIn(buffer, stride * readback.height), stride);
    } finally {
      for (const { buffer } of reads) gl.deleteBuffer(buffer);
    }
  }

  destroy(): void {
    const { gl } = this;
    gl.canvas.removeEventListener('webglcontextlost', this.onLoss);
    if (!this.lost) {
      for (const { program } of this.shaders.all()) gl.deleteProgram(program);
      this.textures.destroy();
      for (const buffer of this.buffers) gl.deleteBuffer(buffer);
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

  /** Runs `work` with these as the targets. One that stayed attached would not be freed when its owner deleted it. */
  private onto<Result>(targets: WebGLTexture[], work: () => Result): Result {
    const { gl } = this;
    const attachments = targets.map((_, i) => gl.COLOR_ATTACHMENT0 + i);
    const attach = (textures: WebGLTexture[]): void => {
      for (const [i, attachment] of attachments.entries())
        gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, textures[i] ?? null, 0);
    };
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.framebuffer);
    attach(targets);
    gl.drawBuffers(attachments);
    try {
      return work();
    } finally {
      attach([]);
    }
  }

  private newTarget(format: Format, size: Size): WebGLTexture {
    const { gl } = this;
    const texture = newTexture(gl, format, size);
    // A failed allocation only sets a flag, and drawing would then do nothing.
    if (this.onto([texture], () => gl.checkFramebufferStatus(gl.FRAMEBUFFER)) === gl.FRAMEBUFFER_COMPLETE)
      return texture;
    gl.deleteTexture(texture);
    throw new Error(`The GPU has no room for a texture of ${size.width} x ${size.height}`);
  }

  private draw({ shader, values, area }: Pass<WebGLTexture>, inputs: WebGLTexture[]): void {
    const { gl } = this;
    const compiled = this.shaders.get(shader.key, () => compileShader(gl, shader));
    useShader(gl, compiled, values, this.buffers);
    for (const [unit, texture] of inputs.entries()) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(gl.TEXTURE_2D, texture);
    }
    gl.viewport(area.x, area.y, area.width, area.height);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  private wordsIn(buffer: WebGLBuffer, length: number): Int32Array {
    const { gl } = this;
    if (this.staging.length < length) this.staging = new Int32Array(length);
    this.using(() => {
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
      gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, this.staging, 0, length);
    });
    return this.staging;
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

async function shortWait(): Promise<void> {
  // A timer that another timer sets lasts 4 ms at least, and a message between the two lifts that limit.
  await nextTask();
  // Timers in a hidden tab fire once a second at best, which would stall an export there.
  if (!globalThis.document?.hidden) await new Promise((resolve) => setTimeout(resolve, 1));
}
