// A mesh already leans with the ground, and an engine adds the normal map to that. So its map holds only the rest:
// the true normal, as seen from the mesh's own normal and tangent.
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import type { MeshPlan } from '../plan/image.ts';
import { meshAxesOfRow, readVertices, unit, type Vector } from './surface.ts';

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function vectorAt(numbers: Float32Array, at: number): Vector {
  return [numbers[at], numbers[at + 1], numbers[at + 2]];
}

/** A vertex attribute at (u, v), in cells, by barycentric weights. A cell's diagonal runs from top left to bottom right. */
function interpolate(vectors: Float32Array, size: number, { x, y, width, height }: Rect, u: number, v: number): Vector {
  const [i, j] = [Math.min(Math.floor(u - x), width - 2), Math.min(Math.floor(v - y), height - 2)];
  const [right, down] = [u - x - i, v - y - j];
  const first = size * (j * width + i);
  const [corner, last] = [first + size * (right > down ? 1 : width), first + size * (width + 1)];
  const [more, less] = [Math.max(right, down), Math.min(right, down)];
  const part = (c: number): number =>
    (1 - more) * vectors[first + c] + (more - less) * vectors[corner + c] + less * vectors[last + c];
  return [part(0), part(1), part(2)];
}

/** Changes the samples of a normal map, which cover `rect`, from east, north and up to the mesh's tangent space. */
export async function keepDetail(
  source: FieldSource,
  mesh: MeshPlan,
  strength: number,
  raster: Raster,
  rect: Rect,
  samples: Float32Array,
): Promise<void> {
  const { left, top, scale, aspect } = raster;
  const uOf = (x: number): number => ((left + x) / scale) * mesh.world.width;
  const vOf = (y: number): number => Math.max(1 - ((top - y) / scale) * aspect, 0) * mesh.world.height;
  const [x, y] = [Math.floor(uOf(rect.x)), Math.floor(vOf(rect.y))];
  const [right, bottom] = [Math.floor(uOf(rect.x + rect.width - 1)), Math.floor(vOf(rect.y + rect.height - 1))];
  const under = { x, y, width: right - x + 2, height: bottom - y + 2 };
  const { normals, tangents } = await readVertices(source, mesh, strength, raster, under);
  const bitangents = new Float32Array(normals.length);
  for (let i = 0; 3 * i < normals.length; i++) {
    bitangents.set(cross(vectorAt(normals, 3 * i), vectorAt(tangents, 4 * i)), 3 * i);
  }

  for (let row = rect.y, at = 0; row < rect.y + rect.height; row++) {
    const [toMesh, v] = [meshAxesOfRow({ raster, stretch: 1 }, row), vOf(row)];
    for (let column = rect.x; column < rect.x + rect.width; column++, at += 3) {
      const wanted = toMesh(column, 2 * samples[at] - 1, 2 * samples[at + 1] - 1, 2 * samples[at + 2] - 1);
      const normal = unit(interpolate(normals, 3, under, uOf(column), v));
      const tangent = unit(interpolate(tangents, 4, under, uOf(column), v));
      const bitangent = unit(interpolate(bitangents, 3, under, uOf(column), v));
      // Between vertices the three are not perpendicular, so this inverts their matrix, by Cramer's rule.
      const detail = unit([
        dot(wanted, cross(bitangent, normal)),
        dot(wanted, cross(normal, tangent)),
        dot(wanted, cross(tangent, bitangent)),
      ]);
      for (let c = 0; c < 3; c++) samples[at + c] = 0.5 + 0.5 * detail[c];
    }
  }
}
