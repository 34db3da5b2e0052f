import library from 'virtual:shaders/wgsl';
import type { Rect } from '../../field/raster.ts';
import { wgsl } from '../../shader/dialects/wgsl.ts';
import { type Choices, link, type Uniform, type Values } from '../../shader/link.ts';
import { scalarOf, sizeOf } from '../../shader/types.ts';
import { ENTRY } from '../program.ts';

export const FORMAT = 'r32float';

export interface FieldPipeline {
  /** The uniforms as the bytes of the shader's struct. */
  pack(values: Values): ArrayBuffer;
  /** Records the drawing of `area` in `texture`. `plan` holds those bytes. */
  encode(encoder: GPUCommandEncoder, plan: GPUBuffer, texture: GPUTexture, area: Rect): void;
}

/** Each member starts on 16 bytes, so that its place is easy to work out. */
const wordsOf = ({ type, length = 1 }: Uniform): number => 4 * Math.ceil((sizeOf(type) * length) / 4);

function moduleCode(code: string, uniforms: Uniform[]): string {
  const members = uniforms.map(({ name, type, length }) => {
    return `  @align(16) ${name}: ${length ? `array<${wgsl.type(type)}, ${length}>` : wgsl.type(type)},`;
  });
  // A storage buffer, since an array in a uniform buffer must have 16 bytes an element.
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

export async function fieldPipeline(device: GPUDevice, program: Choices): Promise<FieldPipeline> {
  const { code, uniforms } = link(library, wgsl, [ENTRY], program, (name, isUniform) =>
    isUniform ? `plan.${name}` : name,
  );
  const module = device.createShaderModule({ code: moduleCode(code, uniforms) });
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module, entryPoint: 'coverTarget' },
    fragment: { module, entryPoint: 'writeValue', targets: [{ format: FORMAT }] },
  });
  return {
    encode(encoder, plan, texture, { x, y, width, height }) {
      const entries = [{ binding: 0, resource: { buffer: plan } }];
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view: texture.createView(), loadOp: 'load', storeOp: 'store' }],
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.setScissorRect(x, y, width, height);
      pass.draw(3);
      pass.end();
    },
    pack(values) {
      const bytes = new ArrayBuffer(4 * uniforms.reduce((words, uniform) => words + wordsOf(uniform), 0));
      let at = 0;
      for (const uniform of uniforms) {
        const View = scalarOf(uniform.type) === 'float' ? Float32Array : Int32Array;
        new View(bytes).set([values[uniform.name]].flat().map(Number), at);
        at += wordsOf(uniform);
      }
      return bytes;
    },
  };
}
