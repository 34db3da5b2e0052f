// An image node that does not tile holds its edge's values outside the frame. Slopes and occlusion look past the
// frame's border, where they would find that false plateau and show a rim. So there they continue the edge's slope.
import { dependencies, type ImageNode, type Program } from '../compiler/program.ts';
import { prune } from '../compiler/prune.ts';
import type { Raster } from '../raster/raster.ts';
import { IMAGE_TRAITS, isCells } from '../recipe/kinds/images.ts';
import type { CreateSampler } from './texels.ts';

/** An image's edge that is nearer than this to the frame's border lies on it. `slope` reads a little to each side. */
const NEAR = 0.01;

function holdsEdge({ recipe, tile }: ImageNode): boolean {
  return !tile && !isCells(recipe) && IMAGE_TRAITS[recipe.kind].outside === 'edge';
}

/**
 * Whether a program reads an image node whose edge lies on the frame's border. One that is enlarged or turned has true
 * values past the border, and one that noise moves is taken to be roughly in place.
 */
export function readsHeldEdge(
  program: Program,
  { aspect, z, w }: Pick<Raster, 'aspect' | 'z' | 'w'>,
  createSampler: CreateSampler,
): boolean {
  const coordinates = program.steps.flatMap((step) => (step.op === 'image' && holdsEdge(step.image) ? step.args : []));
  if (coordinates.length === 0) return false;
  const isNoisy = dependencies(program, ({ op }) => Number(op === 'fractal' || op === 'image'));
  // Probes along each side of the frame, at uneven places that no pattern is likely to share.
  const along = [0.21, 0.58, 0.87];
  const sides = [0, 1].flatMap((end) => [along.map((t) => [end, t]), along.map((t) => [t, end])]);
  function isOnBorder(step: number): boolean {
    const coordinateAt = createSampler(prune({ ...program, outputs: [step] }), aspect, new Map());
    return [0, 1].some((edge) =>
      sides.some((points) => points.every(([x, y]) => Math.abs(coordinateAt(x, y / aspect, z, w) - edge) < NEAR)),
    );
  }
  return coordinates.some((step) => isNoisy[step] || isOnBorder(step));
}
