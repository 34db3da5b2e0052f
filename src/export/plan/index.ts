import { checkRecipe } from '../../compiler/check.ts';
import type { Size } from '../../raster/raster.ts';
import { badValue, quote, RecipeError } from '../../recipe/error.ts';
import { withOutput } from '../../recipe/graph/read.ts';
import { CHANNELS } from '../../recipe/kinds/pack.ts';
import type { Recipe, RecipeInput } from '../../recipe/schema.ts';
import { hasNodes, isField, isFigure, traitsOf } from '../../recipe/traits.ts';
import { planEngineSet } from '../engines/plan-set.ts';
import { type FigureRecipe, figureSize } from '../figures/stream.ts';
import type { ExportNote } from '../notes/advice.ts';
import { plannedNotes } from '../notes/planned.ts';
import { type FigurePlan, planFigure } from './figure.ts';
import { extensions, formatOf, formatsFor, isImageFormat } from './formats.ts';
import { type ImagePlan, planImage } from './image.ts';
import { planMesh } from './mesh.ts';
import { fillSeed, hasPlaceForMap, splitFolder, withSuffix } from './names.ts';
import { checkOptions, DEFAULT_SIZE, type ExportOptions, refuseOptions } from './options.ts';

/** `notes` holds what a user should be told, as far as that is known before a pixel is made. */
export type ExportPlan = (ImagePlan | FigurePlan) & { notes: ExportNote[] };

/** The size of an export for which none is given. */
export function defaultSize(recipe: Recipe): Size {
  const { width = DEFAULT_SIZE, height = DEFAULT_SIZE } = traitsOf(recipe).size?.(recipe) ?? {};
  return isFigure(recipe) ? figureSize(recipe) : { width, height };
}

function planFormat(recipe: Recipe, options: ExportOptions): ImagePlan | FigurePlan {
  const format = formatOf(options.file);
  const formats = formatsFor(recipe.kind);
  if (!formats.includes(format)) {
    throw new RecipeError(`.${format} cannot hold a ${recipe.kind} recipe; write ${extensions(formats)}`, 'file');
  }
  if (format !== 'glb' && !isImageFormat(format)) return planFigure(recipe as FigureRecipe, format, options);

  const side = options.width ?? options.height;
  const { width, height } = defaultSize(recipe);
  const size = side ? { width: side } : { width, height: options.projection === 'sphere' ? undefined : height };
  const sized = { ...options, ...size };
  if (format === 'glb') return planMesh(recipe, sized);
  refuseOptions(options, ['meshCells', 'meshSize'], 'only .glb has a mesh');
  const { engine, map, file } = options;
  if (engine && !isField(recipe)) throw new RecipeError(`a ${recipe.kind} has no material, so it has no set`, 'engine');
  if (engine) return planEngineSet(recipe, format, engine, sized);
  if (Array.isArray(map) && map.length > 1 && !hasPlaceForMap(file)) {
    const example = quote(withSuffix(splitFolder(file)[1], '_{map}'));
    throw new RecipeError(`${map.length} maps need {map} in the file's name, as in ${example}`, 'file');
  }
  return planImage(recipe, format, sized);
}

/** What the option `node` picks from a graph: one node, or a pack of several. */
function chosenNodes(recipe: Recipe, node: string | undefined): Recipe {
  if (node === undefined) return recipe;
  const names = node.split(',');
  if (names.length > CHANNELS.length) throw badValue('node', node, 'one to four names, with commas between them');
  const graphs = names.map((name) => withOutput(recipe, name));
  if (graphs.length === 1) return checkRecipe(graphs[0]);
  return checkRecipe({
    kind: 'pack',
    name: recipe.name,
    channels: Object.fromEntries(graphs.map((graph, i) => [CHANNELS[i], graph])),
  });
}

/** Works out what an export will write, without making a pixel, or throws a `RecipeError` that says why it cannot. */
export function planExport(input: RecipeInput, given: ExportOptions): ExportPlan {
  const recipe = checkRecipe(input);
  const options = checkOptions(given);
  const plan = planFormat(chosenNodes(recipe, options.node), { ...options, file: fillSeed(options.file, recipe.seed) });
  if (plan.type === 'image' && options.node && hasNodes(recipe)) plan.graphOutput = recipe.output;
  return { ...plan, notes: plannedNotes(recipe, plan, options) };
}
