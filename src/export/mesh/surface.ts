// The vertices of a terrain or a globe, in glTF's axes: y is up, and on a terrain the image's top row lies toward -z.

import { borderFor, createSlopeReader } from '../../maps/slopes.ts';
import { interiorOf } from '../../raster/interior.ts';
import type { FieldSource, Raster, Rect } from '../../raster/raster.ts';
import {
  gridOver,
  latitudeOf,
  longitudeOf,
  radiusAt,
  type SampleGrid,
  steepness,
  stretched,
  withBorder,
} from '../../raster/sample-grid.ts';
import type { MeshPlan } from '../plan/image.ts';

/** Row by row from the top left. A tangent points along the image's x, and has a fourth number, which is 1. */
export interface Vertices {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  tangents: Float32Array<ArrayBuffer>;
}

export type Vector = [x: number, y: number, z: number];

/** A function that takes a vector from east, north and up at a point of row `y` to the mesh's axes. */
export type ToMeshAxes = (x: number, east: number, north: number, up: number) => Vector;

export function meshAxesOfRow(grid: SampleGrid, y: number): ToMeshAxes {
  if (grid.raster.projection === 'flat') return (_x, east, north, up) => [east, up, -north];
  const latitude = latitudeOf(grid, y);
  const [sin, cos] = [Math.sin(latitude), Math.cos(latitude)];
  return (x, east, north, up) => {
    const longitude = longitudeOf(grid, x);
    const [right, front] = [Math.sin(longitude), Math.cos(longitude)];
    const outward = up * cos - north * sin;
    return [outward * right + east * front, up * sin + north * cos, outward * front - east * right];
  };
}

export function unit([x, y, z]: Vector): Vector {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}

/**
 * The vertices in `rect`, which counts them across the whole world, in the slice that `image` shows. A vertex does not
 * depend on the rect that it is read in, so chunks share their borders.
 */
export async function readVertices(
  field: FieldSource,
  { world, size, hasHeldEdges }: MeshPlan,
  strength: number,
  image: Raster,
  rect: Rect,
): Promise<Vertices> {
  const grid = gridOver(image, world.width, world.height);
  const source = stretched(field, grid.stretch);
  const interior = hasHeldEdges ? interiorOf(grid) : undefined;
  const border = borderFor(interior);
  const heights = await source.read(grid.raster, withBorder(rect, border));
  const isSphere = image.projection === 'sphere';
  const { width, height } = rect;
  const [positions, normals, tangents] = [3, 3, 4].map((length) => new Float32Array(length * width * height));
  const slopesOf = createSlopeReader(source, grid, rect, heights, interior);
  for (let j = 0, vertex = 0; j < height; j++) {
    const slopes = await slopesOf(j);
    const toMesh = meshAxesOfRow(grid, rect.y + j);
    const north = (0.5 - (rect.y + j) / world.height) / image.aspect;
    for (let i = 0, x = rect.x; i < width; i++, x++, vertex++) {
      const value = heights[(j + border) * (width + 2 * border) + i + border];
      const position = isSphere
        ? toMesh(x, 0, 0, size * radiusAt(strength * value))
        : toMesh(x, size * (x / world.width - 0.5), size * north, size * strength * value);
      const rise = steepness(value, strength, isSphere);
      positions.set(position, 3 * vertex);
      normals.set(unit(toMesh(x, -rise * slopes.east[i], -rise * slopes.north[i], 1)), 3 * vertex);
      tangents.set(unit(toMesh(x, 1, 0, rise * slopes.east[i])), 4 * vertex);
      tangents[4 * vertex + 3] = 1;
    }
  }
  return { positions, normals, tangents };
}
