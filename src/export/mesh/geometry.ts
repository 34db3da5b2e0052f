import { type FieldSource, imageRaster, type Size, sliceDepth } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { ImagePlan, MeshPlan } from '../plan/image.ts';
import type { FileRegion } from '../plan/world.ts';
import { readVertices, type Vertices } from './surface.ts';

export interface Geometry extends Vertices {
  uvs: Float32Array<ArrayBuffer>;
  indices: Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;
}

/** Whether a mesh's top row of vertices is a globe's pole, and whether its bottom row is. */
interface Poles {
  top: boolean;
  bottom: boolean;
}

/** On the vertex grid, the mesh's edges lie under the middles of the maps' outer pixels. */
function uvsOf({ width, height }: Size, poles: Poles, { cell, world }: ImagePlan): Float32Array<ArrayBuffer> {
  const along = (fraction: number, pixels: number): number =>
    world.grid === 'vertex' ? (0.5 + fraction * (pixels - 1)) / pixels : fraction;
  const uvs = new Float32Array(2 * (width + 1) * (height + 1));
  for (let j = 0, at = 0; j <= height; j++) {
    // A pole has a vertex for each triangle, whose u is that triangle's middle. One vertex in the row is not used.
    const shift = poles.top && j === 0 ? 0.5 : poles.bottom && j === height ? -0.5 : 0;
    for (let i = 0; i <= width; i++) {
      uvs[at++] = along(Math.min(Math.max((i + shift) / width, 0), 1), cell.width);
      uvs[at++] = along(j / height, cell.height);
    }
  }
  return uvs;
}

/** Two anticlockwise triangles a cell, but one where the cell's top or bottom is a pole. */
function trianglesOf({ width, height }: Size, poles: Poles): Geometry['indices'] {
  // glTF keeps the highest 16-bit index for itself.
  const indices = new ((width + 1) * (height + 1) < 2 ** 16 ? Uint16Array : Uint32Array)(6 * width * height);
  let length = 0;
  const add = (...corners: number[]): void => {
    for (const corner of corners) indices[length++] = corner;
  };
  for (let j = 0; j < height; j++) {
    for (let i = 0; i < width; i++) {
      const [above, below] = [j * (width + 1) + i, (j + 1) * (width + 1) + i];
      if (!(poles.top && j === 0)) add(above, below + 1, above + 1);
      if (!(poles.bottom && j === height - 1)) add(above, below, below + 1);
    }
  }
  return indices.subarray(0, length);
}

/** The mesh under one sheet. Chunks are in the whole world's coordinates, so they fit together as they are. */
export async function geometryOf(
  plan: ImagePlan,
  mesh: MeshPlan,
  sheet: FileRegion,
  source: FieldSource,
): Promise<Geometry> {
  const { world, slicing, normalStrength } = plan;
  const { width, height } = mesh.chunk;
  const rect = { x: sheet.column * width, y: sheet.row * height, width: width + 1, height: height + 1 };
  const raster = imageRaster({ ...world, z: slicing && sliceDepth(sheet.slice, slicing.count) });
  const vertices = await readVertices(source, mesh, normalStrength, raster, rect);
  if (!vertices.positions.every(Number.isFinite)) {
    throw new RecipeError('the heights are too great for a mesh, which holds 32-bit floats; use smaller values');
  }
  const isSphere = world.projection === 'sphere';
  const poles = { top: isSphere && rect.y === 0, bottom: isSphere && rect.y + height === mesh.world.height };
  return { ...vertices, uvs: uvsOf(mesh.chunk, poles, plan), indices: trianglesOf(mesh.chunk, poles) };
}
