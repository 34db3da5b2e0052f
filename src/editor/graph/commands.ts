// What the node view, the panel and the keys do to the graph that is being edited.
import { type GraphRecipe, nodeOf, valueNames } from '../../recipe/graph/nodes.ts';
import { usesOf } from '../../recipe/graph/read.ts';
import type { Editor } from '../editor.ts';
import { notify, report } from '../notify.ts';
import { editedGraph, replaceEdited, viewedNode } from '../state/fields.ts';
import { type Addition, allAdditions } from './catalog.ts';
import { addNode, draftOf, extract, handOver, plug, removeNode, rename, type Socket } from './edits.ts';
import { type MenuItem, openMenu } from './menu.ts';
import { slotsOf } from './slots.ts';

/** Edits the graph, and tells whether that was taken. An edit that is refused becomes a message. */
export function change(editor: Editor, edit: (draft: GraphRecipe) => void, dragging = false): boolean {
  const graph = editedGraph(editor);
  if (!graph) return false;
  const draft = draftOf(graph);
  try {
    edit(draft);
  } catch (error) {
    report(error);
    return false;
  }
  return replaceEdited(editor, draft, dragging);
}

/** The same, and then chooses the node whose name the edit gives. */
export function changeAndChoose(editor: Editor, edit: (draft: GraphRecipe) => string | undefined): void {
  let name: string | undefined;
  const isTaken = change(editor, (draft) => {
    name = edit(draft);
  });
  if (isTaken) editor.chosen.set(name && nodeOf(name));
}

export function chosenNode(editor: Editor): string | undefined {
  const [graph, name] = [editedGraph(editor), editor.chosen.value];
  return graph && name && Object.hasOwn(graph.nodes, name) ? name : undefined;
}

/** Lets go of the chosen node and the viewed one when they are gone, or another recipe has been opened. */
export function watchChoices(editor: Editor): void {
  const identity = (): string => JSON.stringify([editor.channel.value, editor.store.value.name]);
  let last = identity();
  function update(): void {
    const isOther = identity() !== last;
    last = identity();
    if (editor.chosen.value && (isOther || !chosenNode(editor))) editor.chosen.set(undefined);
    if (editor.viewed.value && (isOther || !viewedNode(editor))) editor.viewed.set(undefined);
  }
  for (const signal of [editor.store, editor.channel]) signal.watch(update);
}

/** Shows a node or a mask in the preview, or the output again if it is the one shown. */
export function toggleLook(editor: Editor, name: string): void {
  editor.viewed.set(name === editor.viewed.value || name === editedGraph(editor)?.output ? undefined : name);
}

export function makeOutput(editor: Editor, output: string): void {
  if (change(editor, (graph) => Object.assign(graph, { output }))) editor.viewed.set(undefined);
}

export function duplicate(editor: Editor, name: string): void {
  changeAndChoose(editor, (graph) => addNode(graph, name, graph.nodes[name]));
}

export function remove(editor: Editor, name: string): void {
  changeAndChoose(editor, (graph) => removeNode(graph, name));
}

export function renameNode(editor: Editor, old: string, name: string): void {
  const viewed = editor.viewed.value;
  if (!change(editor, (graph) => rename(graph, old, name))) return;
  editor.chosen.set(name);
  if (viewed && nodeOf(viewed) === old) editor.viewed.set(name + viewed.slice(old.length));
}

export function connect(editor: Editor, source: string, socket: Socket): void {
  const graph = editedGraph(editor);
  const [from, to] = [nodeOf(source), socket.node];
  if (graph && Object.hasOwn(extract(graph, from).nodes, to)) {
    notify(`That wire would make a circle: ${from === to ? `${to} cannot use itself` : `${from} is made from ${to}`}.`);
  } else change(editor, (draft) => plug(draft, socket, source));
}

/** Adds after the chosen node, or else the output: what used that then uses the new one. */
export function addNext(editor: Editor, addition: Addition): void {
  changeAndChoose(editor, (graph) => {
    const [input, users] = [chosenNode(editor) ?? graph.output, Object.keys(graph.nodes)];
    const name = addition.add(graph, input);
    if (addition.takesInput) handOver(graph, input, name, users);
    return name;
  });
}

function itemsOf(additions: Addition[], pick: (addition: Addition) => void): MenuItem[] {
  return additions.map((addition) => ({ ...addition, pick: () => pick(addition) }));
}

export function offerNodes(editor: Editor): void {
  openMenu(
    'Add a node',
    itemsOf(allAdditions(), (addition) => addNext(editor, addition)),
  );
}

/** Offers what can be made from a node, on a new branch that leaves its other users alone. */
export function offerBranches(editor: Editor, source: string): void {
  const branch = (addition: Addition): void =>
    changeAndChoose(editor, (graph) => {
      const name = addition.add(graph, source);
      handOver(graph, source, name, []);
      return name;
    });
  const additions = allAdditions().filter(({ takesInput }) => takesInput);
  openMenu(`Make from ${source}`, itemsOf(additions, branch));
}

/** The nodes that are made from this one, and itself. */
function downstreamOf(graph: GraphRecipe, name: string): Set<string> {
  const [uses, found] = [[...usesOf(graph)], new Set([name])];
  for (const each of found) for (const [user, used] of uses) if (used.includes(each)) found.add(user);
  return found;
}

/** Offers what a socket can take: nothing, a node of the graph, a new one, or a new one within its wire. */
export function offerSources(editor: Editor, socket: Socket): void {
  const graph = editedGraph(editor);
  if (!graph) return;
  const { label, source, unwired } = slotsOf(graph, socket.node)[socket.slot];
  const item = (title: string, help: string, text: string): MenuItem => ({
    title,
    help,
    group: 'In this graph',
    pick: () => change(editor, (draft) => plug(draft, socket, text)),
  });
  const circular = downstreamOf(graph, socket.node);
  const others = valueNames(graph.nodes).filter((name) => name !== source && !circular.has(nodeOf(name)));
  const add = (addition: Addition): void =>
    changeAndChoose(editor, (draft) => {
      const name = addition.add(draft, source ?? '');
      plug(draft, socket, name);
      return name;
    });
  openMenu(`Wire to ${label} of ${socket.node}`, [
    ...(source && unwired !== undefined ? [item('No wire', `Takes the wire from ${source} off.`, unwired)] : []),
    ...others.map((name) => item(name, captionOf(graph, nodeOf(name)), name)),
    ...itemsOf(
      allAdditions().filter(({ takesInput }) => source || !takesInput),
      add,
    ),
  ]);
}

/** What a node is, in a few words: its formula, or its kind. */
export function captionOf({ nodes }: GraphRecipe, name: string): string {
  const node = nodes[name];
  if (typeof node !== 'object') return String(node);
  return node.kind === 'noise' ? `${node.basis} ${node.fractal}` : node.kind;
}
