declare module 'fastnoise-lite' {
  export default class FastNoiseLite {
    SetNoiseType(type: string): void;
    SetFractalType(type: string): void;
    SetFractalOctaves(octaves: number): void;
    SetFrequency(frequency: number): void;
    GetNoise(x: number, y: number, z?: number): number;
  }
}

declare module 'three/tsl' {
  type MakeNode = (...inputs: unknown[]) => unknown;
  export const mx_noise_float: MakeNode;
  export const uniform: MakeNode;
  export const vec3: MakeNode;
  export const vec4: MakeNode;
  export const screenCoordinate: unknown;
}

declare module 'three/webgpu' {
  export class NodeMaterial {
    fragmentNode: unknown;
  }
  export class QuadMesh {
    constructor(material: NodeMaterial);
    camera: unknown;
  }
  export class WebGPURenderer {
    constructor(options: { forceWebGL: boolean });
    init(): Promise<this>;
    debug: { getShaderAsync(scene: unknown, camera: unknown, mesh: QuadMesh): Promise<{ fragmentShader: string }> };
  }
}
