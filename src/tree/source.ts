import { enclose } from '../raster/bounds.ts';
import type { FieldSource, Pixels } from '../raster/raster.ts';
import { createCanvas } from '../raster/stroke.ts';
import type { TreeRecipe } from '../recipe/kinds/tree.ts';
import { finishInSlices, type JobOptions } from '../util/jobs.ts';
import { sortIntoBuckets } from './buckets.ts';
import { growing } from './grow.ts';
import { frameOf } from './look.ts';
import { treePainter } from './paint.ts';
import type { Tree } from './tree.ts';

/** A grown tree as a field: its frame lies in the middle of the image, as large as fits. Empty space is 0. */
export function treePixels(recipe: TreeRecipe, tree: Tree): Pixels {
  const frame = frameOf(recipe, tree);
  const paint = treePainter(recipe, tree, frame);

  // Exports read a strip at a time, and each strip should cost only its own particles.
  const bands = Math.ceil(frame.top - frame.bottom);
  const bandOf = (y: number): number => Math.min(Math.max(Math.floor(y - frame.bottom), 0), bands - 1);
  const { order, starts } = sortIntoBuckets(tree.count, bands, (i) => bandOf(tree.y[i]));
  const among = (bottom: number, top: number): Int32Array =>
    order.subarray(starts[bandOf(bottom)], starts[bandOf(top) + 1]);

  return (raster, rect) => {
    const box = enclose(frame, raster.aspect);
    const scale = raster.scale / (box.right - box.left);
    const canvas = createCanvas(rect);
    const corner = { left: box.left + raster.left / scale, top: box.bottom + raster.top / scale };
    paint(canvas, { ...corner, scaleX: scale, scaleY: scale }, among);
    return canvas.data;
  };
}

/** A tree recipe as a field. The tree is grown at the first read. */
export function treeSource(recipe: TreeRecipe, jobOptions?: JobOptions): FieldSource {
  let grown: Promise<Pixels> | undefined;
  return {
    async read(raster, rect) {
      grown ??= finishInSlices(growing(recipe), jobOptions).then((tree) => treePixels(recipe, tree));
      return (await grown)(raster, rect);
    },
  };
}
