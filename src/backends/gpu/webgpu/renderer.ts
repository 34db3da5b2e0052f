import type { Texels } from '../../../images/texels.ts';
import type { Rect, Size } from '../../../raster/raster.ts';
import { warnOfUnknown } from '../../../recipe/options.ts';
import { LruCache } from '../../../util/lru-cache.ts';
import type { GpuProgram } from '../gpu-program.ts';
import { CACHED_SHADERS, CACHED_TEXTURES, rendererOn, type TextureRenderer } from '../renderer.ts';
import type { Tables } from '../tables.ts';
import { BLOCK } from '../tiles.ts';
import { checked, DEVICE_LOST, latencyOf, ownDevice } from './device.ts';
import { type FieldPipeline, FORMAT, fieldPipeline } from './pipeline.ts';

export interface WebGPUOptions {
  /** A device of the caller's. By default the renderer asks for one with the default limits. */
  device?: GPUDevice;
}

export interface WebGPURenderer extends TextureRenderer<GPUTexture> {
  readonly device: GPUDevice;
}

/** Rows are copied out of a texture in multiples of 256 bytes. */
const ROW_STEP = 64;

/**
 * The WebGPU renderer. Its textures are r32float with the top row first. Once its device is lost, all work rejects.
 *
 * @example
 * ```js
 * import { createWebGPURenderer } from 'pollen-noise/gpu';
 *
 * const renderer = await createWebGPURenderer();
 * const texture = await renderer.texture({ kind: 'noise' }, { width: 64, height: 64 });
 * console.log(texture.format); // r32float
 * renderer.destroy();
 * ```
 */
export async function createWebGPURenderer(options: WebGPUOptions = {}): Promise<WebGPURenderer> {
  warnOfUnknown(options, ['device']);
  const device = options.device ?? (await ownDevice());
  const pipelines = new LruCache<Promise<FieldPipeline>>(CACHED_SHADERS);

  const images = new LruCache<GPUTexture>(CACHED_TEXTURES, undefined, (texture) => texture.destroy());

  function newTexture(width: number, height: number): GPUTexture {
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST;
    return device.createTexture({ size: [width, height], format: FORMAT, usage });
  }

  function createTexture(width: number, height: number): Promise<GPUTexture> {
    return checked(device, async () => newTexture(width, height));
  }

  function write(texture: GPUTexture, { x, y, width, height }: Rect, values: Float32Array): void {
    const data = values as Float32Array<ArrayBuffer>;
    device.queue.writeTexture({ texture, origin: [x, y] }, data, { bytesPerRow: 4 * width }, [width, height]);
  }

  function upload({ width, height, data }: Texels): GPUTexture {
    const texture = newTexture(width, height);
    write(texture, { x: 0, y: 0, width, height }, data);
    return texture;
  }

  const [scratch, latency] = await Promise.all([createTexture(BLOCK, BLOCK), latencyOf(device)]);

  /** Draws `area`, and reads the texture's corner back. Only a mapping is sure to fail on a device that is lost. */
  async function draw(
    drawing: GpuProgram,
    tables: Tables,
    texture: GPUTexture,
    area: Rect,
    corner: Size,
  ): Promise<Float32Array> {
    const field = await pipelines.get(drawing.key, () => fieldPipeline(device, drawing));
    return checked(device, async () => {
      const { MAP_READ, COPY_DST, STORAGE } = GPUBufferUsage;
      const bytes = field.pack(tables);
      const bytesPerRow = 4 * ROW_STEP * Math.ceil(corner.width / ROW_STEP);
      const plan = device.createBuffer({ size: bytes.byteLength, usage: STORAGE | COPY_DST });
      const buffer = device.createBuffer({ size: bytesPerRow * corner.height, usage: MAP_READ | COPY_DST });
      try {
        device.queue.writeBuffer(plan, 0, bytes);
        const encoder = device.createCommandEncoder();
        const textures = drawing.textures.map((texels) => images.get(texels.key, () => upload(texels)));
        field.encode(encoder, plan, textures, texture, area);
        encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [corner.width, corner.height]);
        device.queue.submit([encoder.finish()]);
        await buffer.mapAsync(GPUMapMode.READ).catch((cause) => Promise.reject(new Error(DEVICE_LOST, { cause })));
        return new Float32Array(buffer.getMappedRange().slice(0));
      } finally {
        plan.destroy();
        buffer.destroy();
      }
    });
  }

  const renderer = rendererOn({
    name: 'webgpu',
    topFirst: true,
    latency,
    largestTexture: () => device.limits.maxTextureDimension2D,
    createTexture,
    destroyTexture: (texture) => texture.destroy(),
    draw: async (...given) => void (await draw(...given, { width: 1, height: 1 })),
    write,
    read: (drawing, tables, width, height) =>
      draw(drawing, tables, scratch, { x: 0, y: 0, width, height }, { width, height }),
    destroy() {
      for (const made of options.device ? [scratch, ...images.all()] : [device]) made.destroy();
    },
  });
  return { ...renderer, device };
}
