import { roundOutward } from '../../raster/bounds.ts';
import { type GraphRecipe, parameterValue, settle } from '../../recipe/graph/nodes.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasNodes, valueRange } from '../../recipe/traits.ts';
import type { Editor } from '../editor.ts';
import { tidy } from '../format.ts';
import { report } from '../notify.ts';
import { activePath, editedField } from '../state/fields.ts';
import { survey } from './survey.ts';

/** The fraction of the values that Fit lets clip at each end, so that a few stray ones do not cost contrast. */
const STRAYS = 0.0002;

type LeveledRecipe = Extract<FieldRecipe, { levels: unknown }>;

/** The `levels` that spread the frame's values over the range that is shown and stored, in the direction they have. */
async function fittedLevels(editor: Editor, recipe: LeveledRecipe): Promise<[number, number]> {
  const sorted = (await survey(editor, { ...recipe, levels: [0, 1] }, 320)).data.sort();
  const strays = Math.floor(STRAYS * sorted.length);
  const [least, most] = [sorted[strays], sorted[sorted.length - 1 - strays]];
  if (least === most) throw new Error('The picture is one flat value, so there is nothing to fit.');
  const ends = roundOutward(least, most, 4);
  const [bottom, top] = recipe.levels[0] > recipe.levels[1] ? ends.toReversed() : ends;
  // `levels` names the values that become 0 and 1, and a signed field's range starts at -1.
  return [valueRange(recipe)[0] < 0 ? tidy((bottom + top) / 2) : bottom, top];
}

/** A node's recipe as its graph runs it. */
function asRun(graph: GraphRecipe, name: string): LeveledRecipe | undefined {
  const node = graph.nodes[name];
  const own = typeof node === 'object' && settle(node, (word) => parameterValue(graph.params[word]));
  if (!own || !('levels' in own)) return undefined;
  return { ...own, seed: (own.seed + graph.seed) >>> 0, tile: own.tile || graph.tile };
}

/** Fits the levels of the noise or the graph that is being edited, or of one of its nodes. */
export function fitLevels(editor: Editor, node?: string): void {
  const edited = editedField(editor);
  const field = node && hasNodes(edited) ? asRun(edited, node) : edited;
  const path = [...activePath(editor), ...(node ? ['nodes', node] : [])];
  if (field && 'levels' in field)
    fittedLevels(editor, field).then((levels) => editor.store.edit(path, { levels }), report);
}
