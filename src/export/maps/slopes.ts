import type { FieldSource, Rect } from '../../raster/raster.ts';
import { latitudeOf, type SampleGrid, spacingOf } from './sample-grid.ts';

/** For each point of a row, how fast something rises to the right and to the top. On a ball, those are east and north. */
export interface Slopes {
  east: Float64Array;
  north: Float64Array;
}

/** Slopes at an edge come from the pixels beyond it, so tiles and chunks have no seam. */
export function withBorder({ x, y, width, height }: Rect): Rect {
  return { x: x - 1, y: y - 1, width: width + 2, height: height + 2 };
}

/**
 * The slopes of the values along row `j` of `rect`, by central differences. `bordered` is what `source` gave for
 * `withBorder(rect)`.
 */
export async function slopesOfRow(
  source: FieldSource,
  lattice: SampleGrid,
  rect: Rect,
  bordered: Float32Array,
  j: number,
  { east, north }: Slopes,
): Promise<void> {
  const { raster, stretch } = lattice;
  const { width } = rect;
  const latitude = raster.projection === 'sphere' ? latitudeOf(lattice, rect.y + j) : 0;
  const perColumn = 1 / (2 * spacingOf(raster) * Math.cos(latitude));
  const perRow = 1 / (2 * spacingOf(raster) * stretch);
  const stride = width + 2;
  for (let x = 0, i = (j + 1) * stride + 1; x < width; x++, i++) {
    east[x] = (bordered[i + 1] - bordered[i - 1]) * perColumn;
    north[x] = (bordered[i - stride] - bordered[i + stride]) * perRow;
  }
  if (Math.cos(latitude) > 1e-9) return;

  // A pole's row is one point. East of it lies the meridian that is a quarter of a turn further on.
  const turned = { ...raster, left: raster.left + raster.scale / 4 };
  const around = await source.read(turned, { x: rect.x, y: rect.y + j - 1, width, height: 3 });
  for (let x = 0; x < width; x++) east[x] = Math.sign(latitude) * (around[2 * width + x] - around[x]) * perRow;
}

/** The radius of a ball of diameter 1 where it stands `height` high. It stops short of turning inside out. */
export function radiusAt(height: number): number {
  return Math.max(0.5 + height, 1e-3);
}

/** What turns a value's slope into that of the surface. On a ball, high ground is spread over a longer way. */
export function steepness(value: number, strength: number, isSphere: boolean): number {
  return isSphere ? (0.5 * strength) / radiusAt(strength * value) : strength;
}
