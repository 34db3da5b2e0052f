import { type GraphRecipe, valueNames } from '../../recipe/graph/nodes.ts';
import { withOutput } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { CHANNELS, type Channel } from '../../recipe/kinds/pack.ts';
import { fieldsOf, hasChannels, hasNodes } from '../../recipe/traits.ts';
import type { Signal } from './signal.ts';
import type { Path, Store } from './store.ts';

/** What is being edited. */
export interface Subject {
  store: Store;
  /** The channel of a pack that the panel edits. */
  channel: Signal<Channel>;
  /** The node of a graph that the panel edits. */
  chosen: Signal<string | undefined>;
  /** The node, or the mask of one, that the views show in place of the output. */
  viewed: Signal<string | undefined>;
}

/** The field that is being edited: the recipe, or the chosen channel of a pack. */
export function editedField({ store, channel }: Subject): FieldRecipe | undefined {
  return fieldsOf(store.value)[hasChannels(store.value) ? CHANNELS.indexOf(channel.value) : 0];
}

/** Where that field lies in the recipe. */
export function activePath({ store, channel }: Subject): Path {
  return hasChannels(store.value) ? ['channels', channel.value] : [];
}

/** That field as it is written, if it is a graph. */
export function editedGraph({ store: { value }, channel }: Subject): GraphRecipe | undefined {
  const edited = hasChannels(value) ? value.channels[channel.value] : value;
  return hasNodes(edited) ? edited : undefined;
}

/** Puts a recipe in that field's place, and tells whether it was taken. */
export function replaceEdited({ store, channel }: Subject, recipe: object, dragging = false): boolean {
  if (!hasChannels(store.value)) return store.open(recipe, dragging);
  return store.edit(['channels'], { [channel.value]: recipe }, dragging);
}

export function viewedNode(subject: Subject): string | undefined {
  const [graph, name] = [editedGraph(subject), subject.viewed.value];
  return graph && name && name !== graph.output && valueNames(graph.nodes).includes(name) ? name : undefined;
}

/** The field that the views show: the one being edited, or the node of it that is being looked at. */
export function activeField(subject: Subject): FieldRecipe | undefined {
  const [field, node] = [editedField(subject), viewedNode(subject)];
  return field && node ? withOutput(field, node) : field;
}

/** The same for a view that shows a pack's channels together. */
export function shownFields(subject: Subject): (FieldRecipe | undefined)[] {
  return viewedNode(subject) ? [activeField(subject)] : fieldsOf(subject.store.value);
}
