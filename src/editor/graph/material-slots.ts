// The sockets of the Material card and of its layers.
import { replaceWords } from '../../recipe/formula/parse.ts';
import { type Layer, type Material, materialProperties } from '../../recipe/graph/material.ts';
import { type GraphRecipe, valueNames } from '../../recipe/graph/nodes.ts';
import { asNumber, findWord } from '../../recipe/spelling.ts';
import { freshLayer, typicalColor, unpainted, withRamp } from '../material/layers.ts';
import type { Path } from '../state/store.ts';
import { layerOf, placeOfLayer, type StackName, stackCards } from './cards.ts';
import { leavesOf } from './formula.ts';
import { MIDDLE, type Slot } from './slot.ts';

type Formula = string | number;

/**
 * The socket of one formula. A new wire takes the place of the formula's only node, or else of the whole formula.
 * If it reads several nodes, each has a slot of its own, joined to that socket.
 */
function formulaSlots(graph: GraphRecipe, label: string, formula: Formula, path: Path, unwired: string): Slot[] {
  const [text, names] = [String(formula), valueNames(graph.nodes)];
  const sources = [...new Set(leavesOf(text).flatMap((leaf) => findWord(leaf.text, names) ?? []))];
  const swap = (source: string, next: string): string =>
    replaceWords(text, (word) => (findWord(word, [source]) ? next : word));
  const only = sources.length === 1 ? sources[0] : undefined;
  const put = (next: string): unknown => asNumber(only && next !== unwired ? swap(only, next) : next);
  const joined = sources.map((source): Slot => {
    const put = (next: string): string => swap(source, next);
    return { label, text: source, source, isArgument: false, isJoined: true, unwired: MIDDLE, path, put };
  });
  return [{ label, text, source: only, isArgument: true, unwired, path, put }, ...(only ? [] : joined)];
}

/** The socket that a stack's layers are joined to. A wire to it adds a layer on top. */
function stackSlots(graph: GraphRecipe, label: string, stack: StackName): Slot[] {
  const put = (source: string): Layer[] => [
    ...(graph.material?.[stack] ?? []),
    freshLayer(graph, stack, source || undefined),
  ];
  const socket: Slot = { label, text: '', isArgument: true, stack, path: ['material', stack], put };
  return [socket, ...stackCards(graph, stack).map((source) => ({ ...socket, source, isJoined: true }))];
}

function layerSlots(graph: GraphRecipe, layer: Layer, path: Path): Slot[] {
  const mask = formulaSlots(graph, 'mask', layer.mask, [...path, 'mask'], '1');
  const channels = layer.rgb?.flatMap((formula, i) =>
    formulaSlots(graph, ['red', 'green', 'blue'][i], formula, [...path, 'rgb', i], MIDDLE),
  );
  // A wire turns one colour into a ramp, and taking it off turns the ramp into one colour.
  const value = formulaSlots(graph, 'value', layer.value ?? 0, path, '').map((slot) => ({
    ...slot,
    put: (next: string): Layer =>
      next ? withRamp(layer, slot.put(next) as Formula) : { ...unpainted(layer), color: typicalColor(layer) },
  }));
  return [...(channels ?? value), ...mask];
}

export function materialSlots(graph: GraphRecipe, card: string): Slot[] {
  const [place, layer, { output }] = [placeOfLayer(card), layerOf(graph, card), graph];
  if (place) return layer ? layerSlots(graph, layer, ['material', place.stack, place.index]) : [];
  const own = (name: 'roughness' | 'metallic' | 'opacity' | 'occlusion'): Slot[] => {
    const formula = (graph.material as Material)[name];
    return formulaSlots(graph, name, formula, ['material', name], String(materialProperties[name].fallback));
  };
  return [
    { label: 'height', text: output, source: output, isArgument: true, path: ['output'], put: String },
    ...stackSlots(graph, 'colour', 'color'),
    ...own('roughness'),
    ...own('metallic'),
    ...own('opacity'),
    ...stackSlots(graph, 'emission', 'emission'),
    ...own('occlusion'),
  ];
}
