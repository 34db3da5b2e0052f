// The menus of what can be added to the graph, or wired to a socket.

import { type GraphRecipe, nodeOf, valueNames } from '../../recipe/graph/nodes.ts';
import { usesOf } from '../../recipe/graph/read.ts';
import { bitmapAddition } from '../bitmaps/addition.ts';
import { pickBitmap } from '../bitmaps/pick.ts';
import type { Editor } from '../editor.ts';
import { editedGraph } from '../state/fields.ts';
import { isEmpty, layerCard, titleOf } from './cards.ts';
import { type Addition, allAdditions } from './catalog.ts';
import { chosenNode } from './choice.ts';
import {
  addBranch,
  addLayer,
  addMaterial,
  addNext,
  addTo,
  canHaveMaterial,
  change,
  changeAndChoose,
  connect,
} from './commands.ts';
import { companionsOf } from './companions.ts';
import { plug, type Socket } from './edits.ts';
import { type MenuItem, openMenu } from './menu.ts';
import { captionOf } from './outline.ts';
import { slotsOf } from './slots.ts';

const additionsFor = (editor: Editor): Addition[] => allAdditions(editor.sea.value);

function itemsOf(additions: Addition[], pick: (addition: Addition) => void): MenuItem[] {
  return additions.map((addition) => ({
    ...addition,
    // A bitmap is nothing without its file, so that is asked for first.
    pick: () => (addition.title === 'bitmap' ? pickBitmap((bitmap) => pick(bitmapAddition(bitmap))) : pick(addition)),
  }));
}

function companionItems(editor: Editor, name: string | undefined): MenuItem[] {
  const graph = editedGraph(editor);
  return graph && name ? itemsOf(companionsOf(graph, name), (addition) => addBranch(editor, addition, name)) : [];
}

/** New layers, which the node `source` drives if one is given. */
function layerItems(editor: Editor, source?: string): MenuItem[] {
  if (!canHaveMaterial(editor)) return [];
  return [
    {
      title: 'layer',
      help: 'A colour or a ramp on top of the material, with a mask.',
      synonyms: 'color albedo diffuse basecolor paint tint colorize ramp gradientmap rgb',
      group: 'Material',
      pick: () => addLayer(editor, 'color', source),
    },
    {
      title: 'emission layer',
      help: 'Light that the material gives off.',
      synonyms: 'emissive glow',
      group: 'Material',
      pick: () => addLayer(editor, 'emission', source),
    },
  ];
}

export function offerNodes(editor: Editor): void {
  const material: MenuItem = {
    title: 'material',
    help: 'Colour, roughness and more for the surface. Its normal map comes from the height.',
    synonyms: 'pbr normal bump height roughness metallic opacity alpha ao',
    group: 'Material',
    pick: () => addMaterial(editor),
  };
  const items = itemsOf(additionsFor(editor), (addition) => addNext(editor, addition));
  const kinds = items.filter(({ group }) => group === 'Nodes');
  openMenu('Add a node', [
    ...companionItems(editor, chosenNode(editor)),
    ...kinds,
    ...(canHaveMaterial(editor) ? [material] : []),
    ...layerItems(editor, chosenNode(editor)),
    ...items.filter((item) => !kinds.includes(item)),
  ]);
}

/** Offers what can be made from a node, on a new branch that leaves its other readers and the output alone. */
export function offerBranches(editor: Editor, source: string): void {
  const additions = additionsFor(editor).filter(({ takesInput }) => takesInput);
  openMenu(`Make from ${source}`, [
    ...companionItems(editor, source),
    ...layerItems(editor, source),
    ...itemsOf(additions, (addition) => addBranch(editor, addition, source)),
  ]);
}

/** The nodes that are made from this one, and itself. */
function downstreamOf(graph: GraphRecipe, name: string): Set<string> {
  const [uses, found] = [[...usesOf(graph)], new Set([name])];
  for (const each of found) for (const [reader, used] of uses) if (used.includes(each)) found.add(reader);
  return found;
}

/** Offers what a socket can take: nothing, a node of the graph, a new one, or a new one within its wire. */
export function offerSources(editor: Editor, socket: Socket): void {
  const graph = editedGraph(editor);
  if (!graph) return;
  const slots = slotsOf(graph, socket.card);
  const { label, source, unwired, stack, isJoined } = slots[socket.slot];
  const item = (title: string, help: string, pick: () => void): MenuItem => ({
    title,
    help,
    group: 'In this graph',
    pick,
  });
  const items: MenuItem[] = [];
  if (stack) items.push(item('New layer', 'Adds one on top, to be wired later.', () => addLayer(editor, stack)));
  else if (unwired !== undefined && (source || (!isJoined && slots[socket.slot + 1]?.isJoined))) {
    const help = source ? `Takes the wire from ${source} off.` : 'Takes all its wires off.';
    items.push(item('No wire', help, () => change(editor, (draft) => plug(draft, socket, unwired))));
  }
  const circular = downstreamOf(graph, socket.card);
  for (const name of isEmpty(graph) ? [] : valueNames(graph.nodes)) {
    if (name !== source && !circular.has(nodeOf(name)))
      items.push(item(name, captionOf(graph, nodeOf(name)), () => connect(editor, name, socket)));
  }

  const add = (addition: Addition): unknown =>
    changeAndChoose(editor, (draft) => {
      const name = addTo(draft, addition, source ?? '');
      plug(draft, socket, name);
      return [stack ? layerCard({ stack, index: graph.material?.[stack]?.length ?? 0 }) : name];
    });
  const additions = additionsFor(editor).filter(({ takesInput }) => source || !takesInput);
  openMenu(`Wire to ${label} of ${titleOf(graph, socket.card)}`, [...items, ...itemsOf(additions, add)]);
}
