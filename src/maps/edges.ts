// An image node that does not tile holds its edge's values outside the frame. Slopes and occlusion look past the
// frame's border, where they would find that false plateau and show a rim. So there they continue the edge's slope.
import { fixedValues } from '../backends/sampler/evaluate.ts';
import { compile } from '../compiler/compile.ts';
import { dependencies, type ImageNode } from '../compiler/program.ts';
import type { Raster, Rect } from '../raster/raster.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { IMAGE_TRAITS, isCells } from '../recipe/kinds/images.ts';
import { hasNodes } from '../recipe/traits.ts';
import type { SampleGrid } from './sample-grid.ts';

/** An image's edge that is nearer than this to the frame's border lies on it. `slope` reads a little to each side. */
const NEAR = 0.01;
/** In pixels: a point this far outside the frame still counts as in it, whatever the rounding. */
const SLACK = 1e-6;

function holdsEdge({ recipe, tile }: ImageNode): boolean {
  return !tile && !isCells(recipe) && IMAGE_TRAITS[recipe.kind].outside === 'edge';
}

/**
 * Whether the heights come from an image node whose edge lies on the frame's border. One that is enlarged or turned
 * has true values past the border, and one that noise moves is taken to be roughly in place.
 */
export function hasHeldEdges(recipe: FieldRecipe, { aspect, projection, z, w }: Raster): boolean {
  if (!hasNodes(recipe) || recipe.tile || projection === 'sphere') return false;
  const program = compile(recipe);
  const coordinates = program.steps.flatMap((step) => (step.op === 'image' && holdsEdge(step.image) ? step.args : []));
  if (coordinates.length === 0) return false;
  const isNoisy = dependencies(program, ({ op }) => Number(op === 'fractal' || op === 'image'));
  const valuesAt = (x: number, y: number) => fixedValues(program, [x, y / aspect, z, w, aspect], isNoisy);
  const along = [0.21, 0.58, 0.87];
  const sides = [0, 1].flatMap((end) => [along.map((t) => valuesAt(end, t)), along.map((t) => valuesAt(t, end))]);
  const isOnBorder = (step: number, edge: number): boolean =>
    sides.some((points) => points.every((values) => Math.abs(values[step] - edge) < NEAR));
  return coordinates.some((step) => isNoisy[step] || isOnBorder(step, 0) || isOnBorder(step, 1));
}

/** The first and the last of some columns or rows. */
export type Span = [first: number, last: number];

export interface Interior {
  columns: Span;
  rows: Span;
}

/** The points of a grid that lie in the frame, with all of their `samples` x `samples`. */
export function interiorOf({ raster, stretch }: SampleGrid, samples = 1): Interior {
  const { left, top, scale, aspect } = raster;
  const reach = (samples - 1) / (2 * samples) - SLACK;
  return {
    columns: [Math.ceil(reach - left), Math.floor(scale - reach - left)],
    rows: [Math.ceil((top - scale / aspect + reach) / stretch), Math.floor((top - reach) / stretch)],
  };
}

/**
 * The two columns or rows whose difference gives the slope at `i`. They are its neighbours, but on an end of `span`
 * and one step past it they are the outermost two of the span: a one-sided difference.
 */
export function neighboursOf(i: number, span?: Span): [before: number, after: number] {
  if (!span || span[0] >= span[1] || i < span[0] - 1 || i > span[1] + 1) return [i - 1, i + 1];
  const [first, last] = span;
  return [Math.min(Math.max(i - 1, first), last - 1), Math.max(Math.min(i + 1, last), first + 1)];
}

/** Fills one line of `count` heights past both ends of a span. Its point i is `heights[start + i * step]`. */
function extendLine(heights: Float32Array, start: number, step: number, count: number, [first, last]: Span): void {
  if (first >= last) return;
  for (const [end, outward, length] of [
    [first, -step, first],
    [last, step, count - 1 - last],
  ]) {
    const at = start + end * step;
    for (let k = 1; k <= length; k++) {
      const mirrored = Math.min(k, last - first);
      heights[at + k * outward] = heights[at] + ((heights[at] - heights[at - mirrored * outward]) * k) / mirrored;
    }
  }
}

/**
 * Replaces the heights outside `interior`, which `rect` holds whole, by their odd reflection: h(-k) = 2 h(0) - h(k).
 * That continues a plane exactly, and does not magnify rough ground. Past the width of a thin frame, it runs straight on.
 */
export function extendHeights(heights: Float32Array, { x, y, width, height }: Rect, { columns, rows }: Interior): void {
  for (let j = 0; j < height; j++) extendLine(heights, j * width, 1, width, [columns[0] - x, columns[1] - x]);
  for (let i = 0; i < width; i++) extendLine(heights, i, width, height, [rows[0] - y, rows[1] - y]);
}
