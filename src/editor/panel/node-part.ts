// A graph, or one of its nodes, as the panel edits it.

import type { GraphRecipe, NumberPath } from '../../recipe/graph/nodes.ts';
import type { Slider } from '../../recipe/property.ts';
import type { Editor } from '../editor.ts';
import { change } from '../graph/commands.ts';
import { addParameter } from '../graph/edits.ts';
import { settledNode, withSettledNode } from '../state/bindings.ts';
import { editedGraph, replaceEdited } from '../state/fields.ts';
import { valueAt, withValue } from '../state/store.ts';
import type { RecipePart } from './controls.ts';
import { parameterButton } from './parameters.ts';

export function graphPart(editor: Editor): RecipePart {
  const values = (): Record<string, unknown> => editedGraph(editor) ?? {};
  return {
    values,
    set: (property, value, dragging) => replaceEdited(editor, { ...values(), [property]: value }, dragging),
  };
}

/** A parameter may stand for any of a node's numbers. The control then turns that. */
export function nodePart(editor: Editor, name: string): RecipePart {
  const graph = (): GraphRecipe => editedGraph(editor) as GraphRecipe;
  const values = (): Record<string, unknown> => settledNode(graph(), name) ?? {};

  function buttonFor(label: string, path: NumberPath, { min, max }: Slider): HTMLElement {
    const held = valueAt(graph().nodes[name], path);
    const parameter = typeof held === 'string' ? held : undefined;
    const toggle = (draft: GraphRecipe): void => {
      const value = Number(valueAt(values(), path) ?? min);
      const next = parameter ? value : addParameter(draft, label.toLowerCase(), { value, min, max });
      draft.nodes[name] = withValue(draft.nodes[name], path, next);
    };
    return parameterButton(label, parameter, () => change(editor, toggle));
  }

  const set: RecipePart['set'] = (property, value, dragging) =>
    change(
      editor,
      (draft) => Object.assign(draft, withSettledNode(draft, name, { ...values(), [property]: value })),
      dragging,
    );
  return { values, buttonFor, set };
}
