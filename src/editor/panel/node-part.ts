// A node's recipe as the panel edits it. A parameter may stand for any of its numbers: the control then turns that.

import { type GraphRecipe, type Node, type NumberPath, parameterValue, settle } from '../../recipe/graph/nodes.ts';
import type { Slider } from '../../recipe/property.ts';
import type { Editor } from '../editor.ts';
import { change } from '../graph/commands.ts';
import { addParameter } from '../graph/edits.ts';
import type { RecipeNode } from '../graph/slots.ts';
import { editedGraph } from '../state/fields.ts';
import { valueAt, withValue } from '../state/store.ts';
import type { RecipePart } from './controls.ts';
import { parameterButton, setParameter } from './parameters.ts';

/** The places in a node where a parameter stands, each with its name. */
export function bindingsOf(node: Node): [NumberPath, string][] {
  const bindings: [NumberPath, string][] = [];
  if (typeof node === 'object') settle(node, (name, path) => bindings.push([path, name]));
  return bindings;
}

export function nodePart(editor: Editor, name: string): RecipePart {
  const graph = (): GraphRecipe => editedGraph(editor) as GraphRecipe;
  const node = (): RecipeNode => graph().nodes[name] as RecipeNode;
  const values = (): Record<string, unknown> =>
    typeof node() === 'object' ? settle(node(), (word) => parameterValue(graph().params[word])) : {};

  function write(draft: GraphRecipe, property: string, value: unknown): void {
    let next = withValue(node(), [property], value);
    for (const [path, parameter] of bindingsOf(node()).filter(([[first]]) => first === property)) {
      const number = valueAt(next, path);
      // The number may have gone, or have become a list.
      if (number === undefined || typeof number === 'object') continue;
      if (number !== parameterValue(graph().params[parameter])) setParameter(draft, parameter, number);
      next = withValue(next, path, parameter);
    }
    draft.nodes[name] = next;
  }

  function buttonFor(label: string, path: NumberPath, { min, max }: Slider): HTMLElement {
    const held = valueAt(node(), path);
    const parameter = typeof held === 'string' ? held : undefined;
    const toggle = (draft: GraphRecipe): void => {
      const value = Number(valueAt(values(), path) ?? min);
      const next = parameter ? value : addParameter(draft, label.toLowerCase(), { value, min, max });
      draft.nodes[name] = withValue(node(), path, next);
    };
    return parameterButton(label, parameter, () => change(editor, toggle));
  }

  return {
    values,
    buttonFor,
    set: (property, value, dragging) => change(editor, (draft) => write(draft, property, value), dragging),
  };
}
