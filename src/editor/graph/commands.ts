// What the node view, the panel and the keys do to the graph that is being edited.
import { type GraphRecipe, nodeOf } from '../../recipe/graph/nodes.ts';
import type { Editor } from '../editor.ts';
import { both } from '../format.ts';
import { freshLayer } from '../material/layers.ts';
import { materialFor } from '../material/restore.ts';
import { notify, report } from '../notify.ts';
import { activePath, editedGraph, replaceEdited } from '../state/fields.ts';
import { cardsOf, isEmpty, layerCard, MATERIAL, placeOfLayer, type StackName } from './cards.ts';
import { type Addition, addNoise } from './catalog.ts';
import { chosenNode } from './choice.ts';
import { followTies } from './companions.ts';
import { duplicateCards } from './copies.ts';
import { draftOf, dropBlank, handOver, plug, rename, type Socket, upstreamOf } from './edits.ts';
import { followMoves } from './moves.ts';
import { removeCards } from './removal.ts';
import { slotsOf } from './slots.ts';

/** Edits the graph, and tells whether that was taken. An edit that is refused becomes a message. */
export function change(editor: Editor, edit: (draft: GraphRecipe) => void, dragging = false): boolean {
  const graph = editedGraph(editor);
  if (!graph) return false;
  const draft = draftOf(graph);
  try {
    edit(draft);
    followTies(graph, draft);
    followMoves(graph, draft);
  } catch (error) {
    report(error);
    return false;
  }
  return replaceEdited(editor, draft, dragging);
}

/** Edits the graph as `change` does, and then chooses the cards that the edit gives. */
export function changeAndChoose(editor: Editor, edit: (draft: GraphRecipe) => string[]): boolean {
  let cards: string[] = [];
  const isTaken = change(editor, (draft) => {
    cards = edit(draft);
  });
  if (isTaken) editor.chosen.set(cards.map(nodeOf));
  return isTaken;
}

export function makeOutput(editor: Editor, output: string): void {
  if (change(editor, (graph) => Object.assign(graph, { output }))) editor.viewed.set(undefined);
}

export function duplicate(editor: Editor, cards: string[]): void {
  changeAndChoose(editor, (graph) => duplicateCards(graph, cards));
}

export function remove(editor: Editor, cards: string[]): void {
  let news: string | undefined;
  const isTaken = changeAndChoose(editor, (graph) => {
    const removal = removeCards(graph, cards);
    news = removal.news;
    return removal.heirs;
  });
  if (isTaken && news) notify(news);
}

export function renameNode(editor: Editor, old: string, name: string): void {
  const viewed = editor.viewed.value;
  if (!change(editor, (graph) => rename(graph, old, name))) return;
  editor.chosen.set([name]);
  if (viewed && nodeOf(viewed) === old) editor.viewed.set(name + viewed.slice(old.length));
}

/** Wires a node to a socket. A wire to a stack of layers makes a new one, which is then chosen. */
export function connect(editor: Editor, source: string, socket: Socket): void {
  const graph = editedGraph(editor);
  if (!graph) return;
  const [from, to, { stack }] = [nodeOf(source), socket.card, slotsOf(graph, socket.card)[socket.slot]];
  if (stack) addLayer(editor, stack, source);
  else if (upstreamOf(graph, [from]).has(to)) {
    notify(`That wire would make a circle: ${from === to ? `${to} cannot use itself` : `${from} is made from ${to}`}.`);
  } else change(editor, (draft) => plug(draft, socket, source));
}

/** Adds to a draft, after `input`, and gives the new node. In an empty graph, what needs an input gets a noise. */
export function addTo(graph: GraphRecipe, addition: Addition, input: string): string {
  if (!isEmpty(graph)) return addition.add(graph, input);
  const name = addition.add(graph, addition.takesInput ? addNoise(graph, 'noise') : input);
  dropBlank(graph, name);
  return name;
}

/** Adds after the chosen node, or else the output: what used that then uses the new one. */
export function addNext(editor: Editor, addition: Addition): void {
  const isTaken = changeAndChoose(editor, (graph) => {
    const [input, readers] = [chosenNode(editor) ?? graph.output, cardsOf(graph)];
    const name = addTo(graph, addition, input);
    if (addition.takesInput) handOver(graph, input, name, readers);
    return [name];
  });
  if (isTaken && addition.news) notify(addition.news);
}

/** Adds a node that nothing uses yet, so the output stays as it is. */
export function addBranch(editor: Editor, addition: Addition, source: string): void {
  changeAndChoose(editor, (graph) => [addition.add(graph, source)]);
}

/** A channel of a pack and a graph within a graph give values only. */
export const canHaveMaterial = (editor: Editor): boolean => activePath(editor).length === 0;

/** Gives the graph the material that was turned off, or else a new one, and tells whether it has one then. */
export function turnMaterialOn(editor: Editor): boolean {
  const [graph, { steps, at }] = [editedGraph(editor), editor.store];
  if (!graph || graph.material) return graph !== undefined;
  const { material, lost } = materialFor(graph, canHaveMaterial(editor) ? steps.slice(0, at + 1) : []);
  const isTaken = replaceEdited(editor, { ...graph, material });
  if (isTaken && lost.length > 0) notify(`The material is back, with 0.5 in place of ${both(lost)}, which it used.`);
  return isTaken;
}

export function addMaterial(editor: Editor): void {
  if (turnMaterialOn(editor)) editor.chosen.set([MATERIAL]);
}

/** Puts a new layer on top of a stack, driven by the node `source` or else by the output. */
export function addLayer(editor: Editor, stack: StackName, source?: string): void {
  if (!turnMaterialOn(editor)) return;
  changeAndChoose(editor, (graph) => {
    const layers = graph.material?.[stack] ?? [];
    Object.assign(graph.material ?? {}, { [stack]: [...layers, freshLayer(graph, stack, source)] });
    return [layerCard({ stack, index: layers.length })];
  });
}

/** Moves a layer to the place of another, in its own stack or the other one. */
export function moveLayer(editor: Editor, card: string, onto: string): void {
  const [from, to] = [card, onto].map(placeOfLayer);
  changeAndChoose(editor, ({ material }) => {
    if (!from || !to || !material) return [card];
    material[to.stack]?.splice(to.index, 0, ...(material[from.stack]?.splice(from.index, 1) ?? []));
    if (material[from.stack]?.length === 0) material[from.stack] = undefined;
    return [onto];
  });
}
