import { afterAll, expect, test } from 'vitest';
import { createNoise } from '../../../dist/lib/index.js';
import { pageWith } from '../../../scripts/bundle.ts';
import { largestGap, samplePixels } from '../../support/noise-cases.js';

const { page, close } = await pageWith('dist/lib/gpu/index.js', 'webgpu');
afterAll(close);

const recipe = { seed: 4, octaves: 3 };
// Wider than a block, and a whole number of the 256 bytes that rows are copied in.
const image = { width: 1088, height: 5 };
const expected = samplePixels(createNoise(recipe), image);

test("a texture on the caller's device holds the image, and outlives the renderer", async () => {
  const values = await page.evaluate(
    async (job) => {
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      const renderer = await pollen.createWebGPURenderer({ device });
      const texture = await renderer.texture(...job);
      renderer.destroy();
      const { width, height } = texture;
      const buffer = device.createBuffer({
        size: 4 * width * height,
        usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
      });
      const encoder = device.createCommandEncoder();
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * width }, [width, height]);
      device.queue.submit([encoder.finish()]);
      await buffer.mapAsync(GPUMapMode.READ);
      return [...new Float32Array(buffer.getMappedRange())];
    },
    [recipe, image],
  );
  expect(largestGap(values, expected)).toBeLessThan(2e-4);
});

test('a texture beyond the limit, and work on a lost device, are refused', async () => {
  const messages = await page.evaluate(
    async (job) => {
      const renderer = await pollen.createWebGPURenderer();
      const tooLarge = await renderer.texture({}, { width: 8193, height: 1 }).catch((error) => error.message);
      renderer.device.destroy();
      return [tooLarge, await renderer.texture(...job).catch((error) => error.message)];
    },
    [recipe, image],
  );
  expect(messages).toEqual([expect.stringMatching(/at most 8192/), expect.stringMatching(/lost/)]);
});

test('when the device is lost during work, WebGL2 finishes it and says so', async () => {
  const { values, ...rest } = await page.evaluate(
    async (job) => {
      let device;
      const { requestDevice } = GPUAdapter.prototype;
      GPUAdapter.prototype.requestDevice = async function () {
        device = await requestDevice.call(this);
        return device;
      };
      const said = [];
      const renderer = await pollen.createRenderer({ prefer: 'webgpu', onFallback: (message) => said.push(message) });
      const first = renderer.name;
      const baking = renderer.bake(...job);
      device.destroy();
      return { values: [...(await baking).data], names: [first, renderer.name], said };
    },
    [recipe, image],
  );
  expect(rest).toEqual({ names: ['webgpu', 'webgl2'], said: [expect.stringMatching(/device was lost/)] });
  expect(largestGap(values, expected)).toBeLessThan(2e-4);
});

test('a bad call leaves WebGPU in use, and a failure that is no loss is named', async () => {
  const { values, ...rest } = await page.evaluate(
    async (job) => {
      const said = [];
      const renderer = await pollen.createRenderer({ prefer: 'webgpu', onFallback: (message) => said.push(message) });
      const raster = { scale: 1, left: 0, top: 0, z: 0, w: 0, aspect: 1, projection: 'flat' };
      const bad = await renderer
        .source({})
        .read(raster, { x: 0, y: 0, width: -1, height: 1 })
        .catch((error) => error.name);
      const first = renderer.name;
      const { setScissorRect } = GPURenderPassEncoder.prototype;
      GPURenderPassEncoder.prototype.setScissorRect = function () {
        setScissorRect.call(this, 0, 0, 9999, 1);
      };
      const { data } = await renderer.bake(...job);
      GPURenderPassEncoder.prototype.setScissorRect = setScissorRect;
      return { values: [...data], bad, names: [first, renderer.name], said };
    },
    [recipe, image],
  );
  expect(rest).toEqual({
    bad: 'RangeError',
    names: ['webgpu', 'webgl2'],
    said: [expect.stringMatching(/^WebGPU failed \(.*cissor/)],
  });
  expect(largestGap(values, expected)).toBeLessThan(2e-4);
});
