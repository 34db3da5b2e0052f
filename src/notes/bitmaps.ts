// What a user should know about the images that a recipe was given.
import { compile } from '../compiler/compile.ts';
import { type ImageNode, imagesOf, type Program } from '../compiler/program.ts';
import { roundOutward } from '../raster/bounds.ts';
import { bitmapsOf } from '../recipe/bitmaps.ts';
import { childPath } from '../recipe/group.ts';
import { type BitmapRecipe, baseName } from '../recipe/kinds/bitmap.ts';
import type { Recipe } from '../recipe/schema.ts';
import { fieldsOf, hasNodes } from '../recipe/traits.ts';
import { type Note, settingsNote } from './note.ts';

/**
 * The bitmaps whose values become heights with no blur between: in the program itself, or in the source of an erosion.
 */
function heightmapsOf(program: Program): ImageNode['recipe'][] {
  return imagesOf(program).flatMap(({ recipe, mask, inputs }) => {
    if (recipe.kind === 'erosion') return heightmapsOf(inputs.source);
    return recipe.kind === 'bitmap' && !mask ? recipe : [];
  });
}

function isHeightmap(recipe: Recipe, { pixels }: BitmapRecipe): boolean {
  const heightmaps = fieldsOf(recipe).flatMap((field): unknown[] =>
    hasNodes(field) ? heightmapsOf(compile(field)) : [field],
  );
  return heightmaps.some((each) => (each as BitmapRecipe | undefined)?.pixels?.channels[0] === pixels?.channels[0]);
}

export function bitmapNotes(recipe: Recipe): Note[] {
  return [...bitmapsOf(recipe)].flatMap(([path, bitmap]) => {
    const { pixels, levels, file = '' } = bitmap;
    if (!pixels) return [];
    const [name, [low, high]] = [baseName(file), pixels.range];
    const notes: Note[] = [];
    if (pixels.filled) {
      const finding = `${name} has no data in ${pixels.filled} of its pixels, which are filled from their neighbours`;
      notes.push({ finding, advice: 'expect the ground to be smooth there' });
    }
    if ((low < 0 || high > 1) && String(levels) === '0,1') {
      const fit = high > low ? roundOutward(low, high) : [low, low + 1];
      const finding = `${name} runs from ${Number(low.toPrecision(6))} to ${Number(high.toPrecision(6))}, but ramps and integer files show 0 to 1`;
      notes.push(settingsNote(finding, [`${childPath(path, 'levels')}=[${fit}]`]));
    }
    if (pixels.format === 'unorm8' && isHeightmap(recipe, bitmap)) {
      const finding = `${name} has 8 bits, so as heights it has only 256 steps, which show as terraces in normals and meshes`;
      notes.push({ finding, advice: 'save it with 16 bits, or pass it through a blur node' });
    }
    return notes;
  });
}
