// The lit shape as a mesh that its heights move. A shape that is not displaced is ray traced, and needs none.
import { mat3, mat4 } from 'gl-matrix';
import type REGL from 'regl';
import vert from '../../../shaders/lit/displaced.vert';
import { createGridMesh, MAX_GRID_SIDE } from '../field/grid-mesh.ts';
import { MapTexture } from '../field/map-texture.ts';
import type { Sheet } from '../field/sheet.ts';
import { drawPass, type Uniforms } from '../stage/regl.ts';

const QUARTER = Math.PI / 2;

/** The rotations that take the front of a cube to each of its faces. */
const FACES = [
  ...[0, 1, 2, 3].map((turns) => mat4.fromYRotation(mat4.create(), turns * QUARTER)),
  ...[1, -1].map((turns) => mat4.fromXRotation(mat4.create(), turns * QUARTER)),
].map((rotation) => Float32Array.from(mat3.fromMat4(mat3.create(), rotation), Math.round));

function meanOf(values: Float32Array): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < values.length; i += 7, count++) sum += values[i];
  return sum / count;
}

export class DisplacedShape {
  private readonly regl: REGL.Regl;
  private readonly mesh: ReturnType<typeof createGridMesh>;
  private readonly heights: MapTexture;
  private measured: { values: Float32Array; mean: number } | undefined;

  constructor(regl: REGL.Regl) {
    this.regl = regl;
    this.mesh = createGridMesh(regl, MAX_GRID_SIDE, 0);
    this.heights = new MapTexture(regl, { wrapS: 'repeat', wrapT: 'repeat' });
  }

  /** `relief` is how high a value of 1 stands, in widths of the frame. The mean height stays on the shape. */
  draw(sheet: Sheet, relief: number, isPlane: boolean, frag: string, uniforms: Uniforms, blend: REGL.DrawConfig): void {
    const values = sheet.layers[0] as Float32Array;
    if (this.measured?.values !== values) this.measured = { values, mean: meanOf(values) };
    const own = { heightMap: this.heights.of(sheet, values), meanHeight: this.measured.mean, relief };
    // The far side of a closed shape is left out, as it is when that is ray traced.
    const cull = { enable: this.regl.prop<Uniforms, string>('isClosed') as unknown as boolean, face: 'front' } as const;
    this.mesh.scope(() => {
      for (const face of isPlane ? FACES.slice(0, 1) : FACES) {
        drawPass(this.regl, frag, { ...uniforms, ...own, face, isClosed: !isPlane }, { vert, ...blend, cull });
      }
    });
  }

  destroy(): void {
    this.mesh.destroy();
    this.heights.destroy();
  }
}
