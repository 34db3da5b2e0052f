// A pass's shader on WebGPU.
import type { Rect } from '../../../raster/raster.ts';
import { wgsl } from '../../codegen/dialects/wgsl.ts';
import { fetchName, fragmentType, type PrintedShader, printShader, type Shader } from '../shader.ts';
import type { UniformValues } from '../uniforms.ts';

export const FORMATS = { rgba8: 'rgba8unorm', rgba32i: 'rgba32sint', r32f: 'r32float' } as const;

export interface Pipeline {
  /** A new buffer with the shader's uniforms. */
  upload(values: UniformValues): GPUBuffer;
  /** Records the drawing of `area` in the targets. */
  encode(
    encoder: GPUCommandEncoder,
    uniforms: GPUBuffer,
    inputs: GPUTexture[],
    targets: GPUTexture[],
    area: Rect,
  ): void;
}

function moduleCode({ inputs, targets }: Shader, { library, lines, outputs, uniforms }: PrintedShader): string {
  const blocks = [...uniforms.blocks].map(([name, length]) => `${name}: array<vec4i, ${length}>`);
  const fetches = inputs.map((format, i) => {
    const [scalar, type, lanes] = format === 'r32f' ? ['f32', 'f32', 'x'] : ['i32', 'vec4i', 'xyzw'];
    return `@group(0) @binding(${i + 1}) var input${i}: texture_2d<${scalar}>;
fn ${fetchName(i)}(place: vec2i) -> ${type} { return textureLoad(input${i}, place, 0).${lanes}; }`;
  });
  const members = targets.map((format, i) => `@location(${i}) target${i}: ${wgsl.type(fragmentType(format))}`);
  // A storage buffer, since the blocks together may be larger than a uniform buffer is sure to be.
  return `struct Blocks { ${blocks.join(', ')} }
@group(0) @binding(0) var<storage, read> blocks: Blocks;
${fetches.join('\n')}
struct Targets { ${members.join(', ')} }

${library}

@vertex fn coverTarget(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment fn writeTargets(@builtin(position) fragmentPosition: vec4f) -> Targets {
let position = fragmentPosition.xy;
${lines.join('\n')}
return Targets(${outputs.join(', ')});
}`;
}

export async function createPipeline(device: GPUDevice, shader: Shader): Promise<Pipeline> {
  const printed = printShader(shader, wgsl, 'blocks.');
  const module = device.createShaderModule({ code: moduleCode(shader, printed) });
  const visibility = GPUShaderStage.FRAGMENT;
  // An automatic layout would leave out the inputs that the code does not read.
  const layout = device.createBindGroupLayout({
    entries: [
      { binding: 0, visibility, buffer: { type: 'read-only-storage' } },
      ...shader.inputs.map((format, i): GPUBindGroupLayoutEntry => {
        const sampleType = format === 'r32f' ? 'unfilterable-float' : 'sint';
        return { binding: i + 1, visibility, texture: { sampleType } };
      }),
    ],
  });
  const pipeline = await device.createRenderPipelineAsync({
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    vertex: { module, entryPoint: 'coverTarget' },
    fragment: {
      module,
      entryPoint: 'writeTargets',
      targets: shader.targets.map((format) => ({ format: FORMATS[format] })),
    },
  });
  return {
    upload(values) {
      const blocks = printed.uniforms.pack(values);
      const size = blocks.reduce((bytes, words) => bytes + words.byteLength, 0);
      const buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
      let at = 0;
      for (const words of blocks) {
        device.queue.writeBuffer(buffer, at, words);
        at += words.byteLength;
      }
      return buffer;
    },
    encode(encoder, buffer, inputs, targets, { x, y, width, height }) {
      const resources = [{ buffer }, ...inputs.map((texture) => texture.createView())];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      const pass = encoder.beginRenderPass({
        colorAttachments: targets.map((texture) => ({ view: texture.createView(), loadOp: 'load', storeOp: 'store' })),
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout, entries }));
      pass.setScissorRect(x, y, width, height);
      pass.draw(3);
      pass.end();
    },
  };
}
