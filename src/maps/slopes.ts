import { type Interior, neighboursOf } from '../raster/interior.ts';
import type { FieldSource, Rect } from '../raster/raster.ts';
import { latitudeOf, type SampleGrid, spacingOf, withBorder } from '../raster/sample-grid.ts';

/** For each point of a row, how fast something rises to the right and to the top. On a ball, those are east and north. */
export interface Slopes {
  east: Float64Array;
  north: Float64Array;
}

/** The pixels around a rect that its slopes come from. Reading them is why tiles and chunks have no seam. */
export function borderFor(interior: Interior | undefined): number {
  return interior ? 2 : 1;
}

/** Writes the difference between the heights at two offsets from each point, times `scale`. */
function differences(heights: Float32Array, from: number, to: number, scale: number, out: Float64Array): void {
  for (let x = 0; x < out.length; x++) out[x] = (heights[to + x] - heights[from + x]) * scale;
}

/**
 * A function that gives the slopes along row `j` of `rect`, by central differences, in arrays that it uses again.
 * `heights` is what `source` gave for `rect` with its border. Where `interior` is given, nothing outside it is used.
 */
export function createSlopeReader(
  source: FieldSource,
  grid: SampleGrid,
  rect: Rect,
  heights: Float32Array,
  interior?: Interior,
): (j: number) => Promise<Slopes> {
  const { raster, stretch } = grid;
  const { width } = rect;
  const outer = withBorder(rect, borderFor(interior));
  const indexOf = (x: number, y: number): number => (y - outer.y) * outer.width + x - outer.x;
  const [east, north] = [new Float64Array(width), new Float64Array(width)];
  const perRow = 1 / (spacingOf(raster) * stretch);
  const edgeColumns = (interior?.columns ?? [])
    .flatMap((x) => [x - 1, x, x + 1])
    .filter((x) => x >= rect.x && x < rect.x + width);

  return async (j) => {
    const y = rect.y + j;
    const latitude = raster.projection === 'sphere' ? latitudeOf(grid, y) : 0;
    const perColumn = 1 / (spacingOf(raster) * Math.cos(latitude));
    const [above, below] = neighboursOf(y, interior?.rows);
    differences(heights, indexOf(rect.x, below), indexOf(rect.x, above), perRow / (below - above), north);
    differences(heights, indexOf(rect.x - 1, y), indexOf(rect.x + 1, y), perColumn / 2, east);
    for (const x of edgeColumns) {
      const [left, right] = neighboursOf(x, interior?.columns);
      east[x - rect.x] = ((heights[indexOf(right, y)] - heights[indexOf(left, y)]) * perColumn) / (right - left);
    }
    if (Math.abs(Math.cos(latitude)) <= 1e-9) {
      // A pole's row is one point. East of it lies the meridian that is a quarter of a turn further on.
      const turned = { ...raster, left: raster.left + raster.scale / 4 };
      const around = await source.read(turned, { x: rect.x, y: y - 1, width, height: 3 });
      differences(around, 0, 2 * width, (Math.sign(latitude) * perRow) / 2, east);
    }
    return { east, north };
  };
}
