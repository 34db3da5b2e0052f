import type { BitmapRecipe } from '../../recipe/kinds/bitmap.ts';
import type { Addition } from '../graph/catalog.ts';
import { addNode } from '../graph/edits.ts';

/** Adds a bitmap to a graph, under the name of its file if that can be a node's. */
export function bitmapAddition(bitmap: BitmapRecipe): Addition {
  const name = /^[a-z]\w{0,40}/i.exec(bitmap.file ?? '')?.[0] ?? 'bitmap';
  return { title: name, help: '', group: 'Nodes', takesInput: false, add: (graph) => addNode(graph, name, bitmap) };
}
