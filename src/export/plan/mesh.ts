import { hasHeldEdges } from '../../maps/edges.ts';
import { mapsWorthHaving } from '../../maps/outputs.ts';
import { imageRaster } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { isField } from '../../recipe/traits.ts';
import { type ImagePlan, planImage } from './image.ts';
import { DEFAULT_MESH_CELLS, DEFAULT_MESH_SIZE, LIMITS, refuseOptions } from './options.ts';
import { overlapOf, type SizedOptions } from './world.ts';

/** A glTF file for each sheet, which holds a mesh and the sheet's maps. */
export function planMesh(recipe: Recipe, options: SizedOptions): ImagePlan {
  refuseOptions(options, ['map', 'engine', 'depth', 'normalY', 'columns'], "glTF settles a mesh's maps");
  const layout = (options.frames ?? options.slices) ? (options.layout ?? 'files') : options.layout;
  if (layout && layout !== 'files') {
    throw new RecipeError('.glb holds one frame or slice, so the layout must be "files"', 'layout');
  }
  const map = mapsWorthHaving(recipe, ['color', 'normal', 'orm', 'emission']);
  const plan = planImage(recipe, 'png', { ...options, map, layout });
  const { width, height } = plan.cell;
  if (Math.max(width, height) > LIMITS.meshMapSide) {
    throw new RecipeError(
      `the maps would be ${width} x ${height}, but the limit in a .glb is ${LIMITS.meshMapSide} a side; use chunks`,
      'width',
    );
  }

  const { meshCells = DEFAULT_MESH_CELLS, meshSize = DEFAULT_MESH_SIZE, chunks: [columns, rows] = [1, 1] } = options;
  const spans = [width, height].map((pixels) => pixels - overlapOf(options));
  const [across, down] = spans.map((span) => Math.max(Math.round((meshCells * span) / Math.max(...spans)), 1));
  const world = { width: across * columns, height: down * rows };
  if (options.projection === 'sphere' && (world.width < 3 || world.height < 2)) {
    throw new RecipeError(`a globe needs at least 3 x 2 cells, not ${world.width} x ${world.height}`, 'meshCells');
  }
  return {
    ...plan,
    // The recipe is kept once, in the glTF itself.
    maps: plan.maps.map((each) => ({ ...each, picture: { ...each.picture, recipe: undefined } })),
    mesh: {
      chunk: { width: across, height: down },
      world,
      size: meshSize,
      hasHeldEdges: isField(recipe) && hasHeldEdges(recipe, imageRaster(plan.world)),
    },
    files: plan.sheets.map(({ name }) => ({ name })),
  };
}
