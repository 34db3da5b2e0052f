// Which part of the recipe is being edited, and which is being shown.
import { type GraphRecipe, valueNames } from '../../recipe/graph/nodes.ts';
import { withOutput } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { CHANNELS, type Channel } from '../../recipe/kinds/pack.ts';
import { fieldsOf, hasChannels, hasNodes } from '../../recipe/traits.ts';
import { settledNode, withSettledNode } from './bindings.ts';
import type { Signal } from './signal.ts';
import type { Path, Store } from './store.ts';

/** What is being edited. */
export interface Subject {
  store: Store;
  /** The channel of a pack that the panel edits. */
  channel: Signal<Channel>;
  /** The names of the graph nodes that have been entered, outermost first. */
  entered: Signal<string[]>;
  /** The cards that are chosen: nodes by their names, and a material and its layers as `graph/cards.ts` names them. */
  chosen: Signal<string[]>;
  /** The node, or the mask of one, that the views show in place of the output. */
  viewed: Signal<string | undefined>;
}

/** The recipe's graph or its chosen channel's, and then each graph that has been entered and is still there. */
function openGraphs({ store: { value }, channel, entered }: Subject): GraphRecipe[] {
  const outermost = hasChannels(value) ? value.channels[channel.value] : value;
  if (!hasNodes(outermost)) return [];
  const graphs = [outermost];
  for (const name of entered.value) {
    const inner = settledNode(graphs[graphs.length - 1], name);
    if (inner?.kind !== 'graph') break;
    graphs.push(inner);
  }
  return graphs;
}

/** Those of the `entered` names that still lead to a graph. */
export function enteredNames(subject: Subject): string[] {
  return subject.entered.value.slice(0, Math.max(openGraphs(subject).length - 1, 0));
}

/** The field that is being edited, as it runs: the recipe, the chosen channel of a pack, or an entered graph. */
export function editedField(subject: Subject): FieldRecipe | undefined {
  const { store, channel } = subject;
  const outermost = fieldsOf(store.value)[hasChannels(store.value) ? CHANNELS.indexOf(channel.value) : 0];
  if (!hasNodes(outermost)) return outermost;
  const within = (outer: GraphRecipe, inner: GraphRecipe): GraphRecipe => ({
    ...inner,
    seed: (inner.seed + outer.seed) >>> 0,
    tile: inner.tile || outer.tile,
    time: inner.time + outer.time,
  });
  return openGraphs(subject).slice(1).reduce(within, outermost);
}

/** Where the edited field lies in the recipe. */
export function activePath(subject: Subject): Path {
  const channel = hasChannels(subject.store.value) ? ['channels', subject.channel.value] : [];
  return [...channel, ...enteredNames(subject).flatMap((name) => ['nodes', name])];
}

/** The edited field as it is written, if it is a graph. An entered one has numbers for the outer graph's parameters. */
export function editedGraph(subject: Subject): GraphRecipe | undefined {
  return openGraphs(subject).at(-1);
}

/** Puts a recipe in the edited field's place, and tells whether it was taken. */
export function replaceEdited(subject: Subject, recipe: object, dragging = false): boolean {
  const { store, channel, entered } = subject;
  const outer = openGraphs(subject).slice(0, -1);
  const whole = outer.reduceRight((inner, graph, i) => withSettledNode(graph, entered.value[i], inner), recipe);
  if (!hasChannels(store.value)) return store.open(whole, dragging);
  return store.edit(['channels'], { [channel.value]: whole }, dragging);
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

/** The fields for a view that shows a pack's channels together, unless a part of one is being looked at. */
export function shownFields(subject: Subject): (FieldRecipe | undefined)[] {
  const isPart = viewedNode(subject) !== undefined || enteredNames(subject).length > 0;
  return isPart ? [activeField(subject)] : fieldsOf(subject.store.value);
}
