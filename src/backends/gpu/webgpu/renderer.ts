import type { Rect, Size } from '../../../raster/raster.ts';
import { warnOfUnknown } from '../../../recipe/options.ts';
import { LruCache } from '../../../util/lru-cache.ts';
import { CACHED_SHADERS, type Pass, type Readback, TextureCache, wordsOf } from '../backend.ts';
import { rendererOn, type TextureRenderer } from '../renderer.ts';
import type { Format } from '../shader.ts';
import { checked, DEVICE_LOST, latencyOf, ownDevice } from './device.ts';
import { createPipeline, FORMATS, type Pipeline } from './pipeline.ts';

export interface WebGPUOptions {
  /** A device of the caller's. By default the renderer asks for one with the default limits. */
  device?: GPUDevice;
}

export interface WebGPURenderer extends TextureRenderer<GPUTexture> {
  readonly device: GPUDevice;
}

/** Rows are copied out of a texture in multiples of 256 bytes, which is this many words. */
const ROW_STEP = 64;

/** Only a mapping is sure to fail on a device that is lost, so work that reads nothing back still reads this. */
const ONE_TEXEL: Readback = { width: 1, height: 1, take() {} };

/**
 * The WebGPU renderer. Its textures have the top row first. Once its device is lost, all work rejects.
 *
 * @example
 * ```js
 * import { createWebGPURenderer } from 'pollen-noise/gpu';
 *
 * const renderer = await createWebGPURenderer();
 * const { color } = await renderer.textures({ ramp: 'moss' }, { width: 64, height: 64, maps: ['color', 'normal'] });
 * console.log(color.format, renderer.device.limits.maxTextureDimension2D);
 * ```
 */
export async function createWebGPURenderer(options: WebGPUOptions = {}): Promise<WebGPURenderer> {
  warnOfUnknown(options, ['device']);
  const device = options.device ?? (await ownDevice());
  const pipelines = new LruCache<Promise<Pipeline>>(CACHED_SHADERS);

  function newTexture(format: Format, { width, height }: Size): GPUTexture {
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
    const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC | COPY_DST;
    return device.createTexture({ size: [width, height], format: FORMATS[format], usage });
  }

  function write(texture: GPUTexture, format: Format, area: Rect, words: Int32Array | Float32Array): void {
    const { x, y, width, height } = area;
    const layout = { bytesPerRow: 4 * wordsOf(format) * width };
    device.queue.writeTexture({ texture, origin: [x, y] }, words as Int32Array<ArrayBuffer>, layout, [width, height]);
  }

  const textures = new TextureCache<GPUTexture>(
    (wanted) => {
      const texture = newTexture(wanted.format, wanted);
      if ('data' in wanted) write(texture, wanted.format, { ...wanted, x: 0, y: 0 }, wanted.data);
      return texture;
    },
    (texture) => texture.destroy(),
  );

  /** Submits a pass at once, since the next may free a texture that it uses. It resolves when its readback is taken. */
  async function submit(pass: Pass<GPUTexture>, pipeline: Pipeline, readback?: Readback): Promise<void> {
    const [inputs, targets] = [pass.inputs, pass.targets].map((list) => list.map((each) => textures.get(each)));
    const [uniforms, encoder] = [pipeline.upload(pass.values), device.createCommandEncoder()];
    pipeline.encode(encoder, uniforms, inputs, targets, pass.area);
    const send = (): void => {
      device.queue.submit([encoder.finish()]);
      uniforms.destroy();
    };
    if (!readback) return send();

    const { width, height } = readback;
    const stride = ROW_STEP * Math.ceil((width * wordsOf(pass.shader.targets[0])) / ROW_STEP);
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const buffer = device.createBuffer({ size: 4 * stride * height, usage });
    try {
      encoder.copyTextureToBuffer({ texture: targets[0] }, { buffer, bytesPerRow: 4 * stride }, [width, height]);
      send();
      await buffer.mapAsync(GPUMapMode.READ).catch((cause) => Promise.reject(new Error(DEVICE_LOST, { cause })));
      readback.take(new Int32Array(buffer.getMappedRange()), stride);
    } finally {
      buffer.destroy();
    }
  }

  async function run(passes: Pass<GPUTexture>[]): Promise<void> {
    const ready = await Promise.all(
      passes.map(({ shader }) => pipelines.get(shader.key, () => createPipeline(device, shader))),
    );
    const readbackOf = (i: number) => passes[i].readback ?? (i + 1 === passes.length ? ONE_TEXEL : undefined);
    await checked(device, () => Promise.all(passes.map((pass, i) => submit(pass, ready[i], readbackOf(i)))));
  }

  const renderer = rendererOn<GPUTexture>({
    name: 'webgpu',
    topFirst: true,
    latency: await latencyOf(device),
    isSoftware: () => Boolean(device.adapterInfo?.isFallbackAdapter),
    largestTexture: () => device.limits.maxTextureDimension2D,
    createTexture: (format, size) => checked(device, async () => newTexture(format, size)),
    destroyTexture: (texture) => texture.destroy(),
    write,
    run,
    destroy: () => (options.device ? textures : device).destroy(),
  });
  return { ...renderer, device };
}
