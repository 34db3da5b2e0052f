import type { Rect } from '../../field/raster.ts';
import type { Choices, Values } from '../../shader/link.ts';
import { BLOCK } from '../program.ts';
import { rendererOn, type TextureRenderer } from '../renderer.ts';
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

async function ownDevice(): Promise<GPUDevice> {
  const adapter = await globalThis.navigator?.gpu?.requestAdapter();
  if (!adapter) throw new Error('WebGPU is not available here');
  return adapter.requestDevice();
}

/** The WebGPU renderer. Its textures are r32float with the top row first. Once its device is lost, all work rejects. */
export async function createWebGPURenderer(options: WebGPUOptions = {}): Promise<WebGPURenderer> {
  const device = options.device ?? (await ownDevice());
  const pipelines = new Map<string, Promise<FieldPipeline>>();
  let lost = false;
  void device.lost.then(() => {
    lost = true;
  });

  function createTexture(width: number, height: number): GPUTexture {
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC } = GPUTextureUsage;
    return device.createTexture({
      size: [width, height],
      format: FORMAT,
      usage: RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC,
    });
  }
  const scratch = createTexture(BLOCK, BLOCK);

  /** Draws, lets `after` add to the same commands, and waits for the GPU. Failed work would leave zeros, so it rejects. */
  async function draw(
    program: Choices,
    uniforms: Values,
    texture: GPUTexture,
    { x, y, width, height }: Rect,
    after?: (encoder: GPUCommandEncoder) => void,
  ): Promise<void> {
    const key = JSON.stringify(program);
    const compiling = pipelines.get(key) ?? fieldPipeline(device, program);
    pipelines.set(key, compiling);
    const { pipeline, pack } = await compiling;

    device.pushErrorScope('validation');
    const bytes = pack(uniforms);
    const buffer = device.createBuffer({
      size: bytes.byteLength,
      usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST,
    });
    device.queue.writeBuffer(buffer, 0, bytes);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: texture.createView(), loadOp: 'load', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: [{ binding: 0, resource: { buffer } }],
      }),
    );
    pass.setScissorRect(x, y, width, height);
    pass.draw(3);
    pass.end();
    after?.(encoder);
    device.queue.submit([encoder.finish()]);
    buffer.destroy();

    const [error] = await Promise.all([device.popErrorScope(), device.queue.onSubmittedWorkDone()]);
    if (lost) throw new Error('The WebGPU device was lost');
    if (error) throw new Error(`WebGPU could not draw: ${error.message}`);
  }

  async function read(program: Choices, uniforms: Values, width: number, height: number): Promise<Float32Array> {
    const bytesPerRow = 4 * ROW_STEP * Math.ceil(width / ROW_STEP);
    const buffer = device.createBuffer({
      size: bytesPerRow * height,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
    try {
      await draw(program, uniforms, scratch, { x: 0, y: 0, width, height }, (encoder) =>
        encoder.copyTextureToBuffer({ texture: scratch }, { buffer, bytesPerRow }, [width, height]),
      );
      await buffer.mapAsync(GPUMapMode.READ);
      return new Float32Array(buffer.getMappedRange().slice(0));
    } finally {
      buffer.destroy();
    }
  }

  const renderer = rendererOn({
    name: 'webgpu',
    topFirst: true,
    largestTexture: () => device.limits.maxTextureDimension2D,
    createTexture,
    destroyTexture: (texture) => texture.destroy(),
    draw,
    read,
    destroy: () => (options.device ? scratch : device).destroy(),
  });
  return { ...renderer, device };
}
