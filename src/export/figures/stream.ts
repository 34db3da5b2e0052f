// Curves and trees as files. A tree's PNG and other images are not here: it is a field, through `treeSource`.

import { createCurve } from '../../curve/curve.ts';
import type { Size } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { isInked } from '../../recipe/traits.ts';
import { growing } from '../../tree/grow.ts';
import { finishInSlices, type JobOptions } from '../../util/jobs.ts';
import { createTools, PREPARATION } from '../context.ts';
import { treePbm } from './pbm.ts';
import { curveSvg, treeSvg } from './svg.ts';
import { csv, json, type TextPiece } from './text.ts';

export type FigureRecipe = CurveRecipe | TreeRecipe;
export type FigureFormat = 'svg' | 'csv' | 'json' | 'pbm';

/** The size of a picture for which none is given. A lattice tree has one pixel a cell. */
export function figureSize(recipe: FigureRecipe): Size {
  if (isInked(recipe)) return { width: 1024, height: recipe.shape === 'graph' ? 512 : 1024 };
  return recipe.method === 'lattice' ? { width: recipe.width, height: recipe.height } : { width: 1024, height: 1024 };
}

function curvePieces(recipe: CurveRecipe, format: FigureFormat, size: Size): Iterable<TextPiece> {
  if (format === 'pbm') throw new RecipeError('a .pbm file holds a tree, not a curve; use .svg, .png, .csv or .json');
  const curve = createCurve(recipe);
  if (format === 'svg') return curveSvg(recipe, curve, size);
  return format === 'csv' ? csv({ ...curve }) : json({ recipe, count: curve.x.length }, { ...curve });
}

async function treePieces(recipe: TreeRecipe, format: FigureFormat, size: Size, options: JobOptions) {
  const tree = await finishInSlices(growing(recipe), options);
  const { count, ...columns } = tree;
  // A mountain has no outline, so these formats show the tree under it.
  const flat: TreeRecipe = recipe.shade === 'mountain' ? { ...recipe, shade: 'weight', draw: 'particles' } : recipe;
  if (format === 'pbm') return treePbm(flat, tree, size);
  if (format === 'svg') return treeSvg(flat, tree, size);
  return format === 'csv' ? csv(columns) : json({ recipe, count }, columns);
}

/** The bytes of a file, a piece at a time. The first comes only once the curve or the tree is made. */
export async function* figureStream(
  recipe: FigureRecipe,
  format: FigureFormat,
  { signal, onProgress, ...given }: JobOptions & Partial<Size> = {},
): AsyncGenerator<Uint8Array> {
  const usual = figureSize(recipe);
  const size = { width: given.width ?? usual.width, height: given.height ?? usual.height };
  const before = isInked(recipe) ? 0 : PREPARATION;
  const pieces = isInked(recipe)
    ? curvePieces(recipe, format, size)
    : await treePieces(recipe, format, size, { signal, onProgress: (fraction) => onProgress?.(before * fraction) });

  const encoder = new TextEncoder();
  const { pause } = createTools({ signal });
  for await (const [content, fraction] of pieces) {
    await pause();
    yield typeof content === 'string' ? encoder.encode(content) : content;
    onProgress?.(before + (1 - before) * fraction);
  }
}
