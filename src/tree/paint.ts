import type { Bounds, Placement } from '../raster/bounds.ts';
import { type Canvas, drawStroke, type Stroke } from '../raster/stroke.ts';
import type { TreeRecipe } from '../recipe/kinds/tree.ts';
import { type Look, lookOf } from './look.ts';
import { mountainPainter } from './mountain.ts';
import type { Tree } from './tree.ts';

/** Draws a tree's values on a canvas of zeros. `among` may narrow it to the particles that lie between two heights. */
export type TreePainter = (canvas: Canvas, at: Placement, among?: (bottom: number, top: number) => Int32Array) => void;

type Brush = (canvas: Canvas, at: Placement, particle: number, column: number, row: number) => void;

/** Unblended, so that every pixel holds a real particle's value. One smaller than a pixel marks the pixel it is in. */
function particleBrush(look: Look, round: boolean): Brush {
  return ({ x, y, width, height, data }, { scaleX }, particle, column, row) => {
    const half = Math.max(scaleX, 1) / 2;
    // A disc that covers no pixel's centre would vanish, so small ones reach as far as a pixel's corner.
    const limit = round ? Math.max(half * half, 0.5) : Infinity;
    const value = look.value(particle);
    const [right, bottom] = [Math.min(column + half, x + width), Math.min(row + half, y + height)];
    for (let j = Math.max(Math.ceil(row - half), y); j < bottom; j++) {
      for (let i = Math.max(Math.ceil(column - half), x); i < right; i++) {
        const at = (j - y) * width + i - x;
        if (value > data[at] && (i - column) ** 2 + (j - row) ** 2 <= limit) data[at] = value;
      }
    }
  };
}

/** Makes `stroke` the branch from a particle to its parent, at least a pixel wide. */
export function layBranch(stroke: Stroke, { x, y, parent }: Tree, look: Look, at: Placement, particle: number): Stroke {
  const other = parent[particle] < 0 ? particle : parent[particle];
  stroke.x0 = (x[particle] - at.left) * at.scaleX;
  stroke.y0 = (at.top - y[particle]) * at.scaleY;
  stroke.x1 = (x[other] - at.left) * at.scaleX;
  stroke.y1 = (at.top - y[other]) * at.scaleY;
  stroke.radius = Math.max(look.radius(particle) * at.scaleX, 0.5);
  return stroke;
}

function branchBrush(look: Look, tree: Tree): Brush {
  const stroke = { x0: 0.5, y0: 0.5, x1: 0.5, y1: 0.5, radius: 0.5 };
  return (canvas, at, particle) =>
    drawStroke(canvas, layBranch(stroke, tree, look, at, particle), look.value(particle));
}

/** The painter that the recipe's `shade` and `draw` ask for. Sizes go by the placement's scale in x. */
export function treePainter(recipe: TreeRecipe, tree: Tree, frame: Bounds): TreePainter {
  if (recipe.shade === 'mountain') return mountainPainter(tree, frame);
  const look = lookOf(recipe, tree, frame);
  const brush = recipe.draw === 'branches' ? branchBrush(look, tree) : particleBrush(look, recipe.method === 'free');
  return (canvas, at, among) => {
    // In pixels: a parent is at most a diagonal away.
    const reach = (look.widestRadius + Math.SQRT2) * at.scaleX + 1;
    const [top, bottom] = [canvas.y - reach, canvas.y + canvas.height + reach];
    const chosen = among?.(at.top - bottom / at.scaleY, at.top - top / at.scaleY);
    for (let n = 0; n < (chosen?.length ?? tree.count); n++) {
      const particle = chosen ? chosen[n] : n;
      const column = (tree.x[particle] - at.left) * at.scaleX;
      const row = (at.top - tree.y[particle]) * at.scaleY;
      if (column < canvas.x - reach || column > canvas.x + canvas.width + reach || row < top || row > bottom) continue;
      brush(canvas, at, particle, column, row);
    }
  };
}
