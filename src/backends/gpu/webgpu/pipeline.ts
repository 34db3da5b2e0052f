import type { Rect } from '../../../raster/raster.ts';
import { wgsl } from '../../codegen/dialects/wgsl.ts';
import { Linker } from '../../codegen/link.ts';
import { ENTRY, type GpuProgram } from '../gpu-program.ts';
import type { Tables } from '../tables.ts';

export const FORMAT = 'r32float';

export interface FieldPipeline {
  /** The tables as the bytes of the shader's struct. */
  pack(tables: Tables): ArrayBuffer;
  /** Records the drawing of `area` in `texture`. `plan` holds those bytes. */
  encode(encoder: GPUCommandEncoder, plan: GPUBuffer, images: GPUTexture[], texture: GPUTexture, area: Rect): void;
}

function moduleCode(code: string, members: string[]): string {
  // A storage buffer, since the tables together may be larger than a uniform buffer is sure to be.
  return `struct Plan {\n${members.join('\n')}\n}
@group(0) @binding(0) var<storage, read> plan: Plan;

${code}

@vertex fn coverTarget(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment fn writeValue(@builtin(position) position: vec4f) -> @location(0) f32 {
  return ${ENTRY}(position.xy);
}`;
}

export async function fieldPipeline(device: GPUDevice, drawing: GpuProgram): Promise<FieldPipeline> {
  const same = (name: string): string => name;
  const linker = new Linker(wgsl, { global: same, local: same, uniform: (name) => `plan.${name}` });
  const code = drawing.print(linker);
  const layout = [...linker.uniforms].map(([name, type]) => ({ name, type, length: drawing.lengthOf(name) }));
  const members = layout.map(({ name, type, length }) => `  ${name}: array<${wgsl.type(type)}, ${length}>,`);
  const images = drawing.textures.map(
    (_, i) => `@group(0) @binding(${i + 1}) var image${i}: texture_2d<f32>;
fn texel${i}(place: vec2i) -> f32 { return textureLoad(image${i}, place, 0).r; }\n`,
  );
  const module = device.createShaderModule({ code: moduleCode(images.join('') + code, members) });
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module, entryPoint: 'coverTarget' },
    fragment: { module, entryPoint: 'writeValue', targets: [{ format: FORMAT }] },
  });
  return {
    encode(encoder, plan, textures, texture, { x, y, width, height }) {
      const resources = [{ buffer: plan }, ...textures.map((image) => image.createView())];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view: texture.createView(), loadOp: 'load', storeOp: 'store' }],
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.setScissorRect(x, y, width, height);
      pass.draw(3);
      pass.end();
    },
    pack(tables) {
      const words = new Int32Array(4 * layout.reduce((rows, { length }) => rows + length, 0));
      let at = 0;
      for (const { name, length } of layout) {
        words.set(new Int32Array(tables[name].buffer), at);
        at += 4 * length;
      }
      return words.buffer;
    },
  };
}
