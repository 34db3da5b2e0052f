import { programSource } from '../backends/simd/bake.ts';
import { checkField } from '../compiler/check.ts';
import { checkImage, readImage } from '../raster/image.ts';
import type { BakeRequest, FieldImage, FieldSource, Image } from '../raster/raster.ts';
import { asProgram } from '../recipe/bitmaps.ts';
import { RecipeError } from '../recipe/error.ts';
import type { FieldInput, FieldRecipe } from '../recipe/kinds/field.ts';
import { isProgram } from '../recipe/traits.ts';
import type { JobOptions } from '../util/jobs.ts';

type MakeSource<Recipe> = (recipe: Recipe, jobOptions?: JobOptions) => FieldSource;

/** A kind's source, whose code is loaded with its first pixel. A page that shows only noise never fetches it. */
function lazily<Recipe>(load: () => Promise<MakeSource<Recipe>>): MakeSource<Recipe> {
  return (recipe, jobOptions) => {
    let source: FieldSource | undefined;
    return {
      async read(...given) {
        const make = await load();
        source ??= make(recipe, jobOptions);
        return source.read(...given);
      },
    };
  };
}

const SOURCES: { [Kind in FieldRecipe['kind']]: MakeSource<Extract<FieldRecipe, { kind: Kind }>> } = {
  noise: programSource,
  graph: programSource,
  surface: /* @__PURE__ */ lazily(async () => (await import('../surface/source.ts')).surfaceSource),
  tree: /* @__PURE__ */ lazily(async () => (await import('../tree/source.ts')).treeSource),
  blue: /* @__PURE__ */ lazily(async () => (await import('../noise/blue.ts')).blueSource),
  bitmap: (recipe, jobOptions) => programSource(asProgram<never>(recipe), jobOptions),
};

/** A field's pixels, made on the calling thread. `jobOptions` stops or follows slow work, such as an erosion. */
export function fieldSource(recipe: FieldRecipe, jobOptions?: JobOptions): FieldSource {
  return (SOURCES[recipe.kind] as MakeSource<FieldRecipe>)(recipe, jobOptions);
}

/** Only a noise or a graph has values on a ball. */
export function refuseFlatOnSphere(recipe: FieldRecipe, { projection }: Image): void {
  if (projection !== 'sphere' || isProgram(recipe)) return;
  throw new RecipeError(
    `a ${recipe.kind} is flat, so it has no sphere projection; that needs noise or a graph`,
    'projection',
  );
}

/**
 * The image of a noise, a graph, a surface or a tree: one float a pixel, top row first, made on the calling thread.
 *
 * @example
 * ```js
 * import { bake } from 'pollen-noise';
 *
 * const { width, data } = await bake({ kind: 'noise', tile: true }, { width: 256, height: 256 });
 * console.log('the top right pixel is', data[width - 1]);
 * ```
 */
export async function bake(recipe: FieldInput, image: BakeRequest): Promise<FieldImage> {
  const field = checkField(recipe);
  refuseFlatOnSphere(field, checkImage(image, ['data', 'samples']));
  return readImage(fieldSource(field), image);
}
