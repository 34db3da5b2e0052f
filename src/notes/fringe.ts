// Layers are painted over black. If a layer's mask also cuts the material out, the colour fades to black at the cut,
// and an engine's filtering spreads that into a dark fringe.
import { parseColor } from '../recipe/color.ts';
import { type Layer, materialOf } from '../recipe/graph/material.ts';
import type { InspectedGraph } from './graphs.ts';
import { type Note, settingsNote } from './note.ts';

/** A formula's step and those whose outline it keeps: the factors of a product, what a threshold tests, and so on. */
function outlinesOf(graph: InspectedGraph, formula: string | number): Set<number> {
  const first = graph.stepOf(formula);
  const { steps } = graph;
  const outlines = new Set(first === undefined ? [] : [first]);
  for (const step of outlines) {
    const { op, args } = steps[step];
    const threshold = (op === 'less' || op === 'atMost') && steps[args[0]];
    if (op === 'multiply' || op === 'min' || op === 'max') for (const arg of args) outlines.add(arg);
    else if (op === 'clamp') outlines.add(args[0]);
    else if (threshold && threshold.op === 'number' && threshold.value <= 0.5) outlines.add(args[1]);
  }
  return outlines;
}

/** Whether a layer turns black to another colour. */
function lightens({ color, blend }: Layer): boolean {
  const isBlack = color !== undefined && parseColor(color).every((part, channel) => channel === 3 || part === 0);
  return !isBlack && blend !== 'multiply' && blend !== 'overlay';
}

export function fringeNotes(graph: InspectedGraph): Note[] {
  const { color: layers = [], opacity } = materialOf(graph.recipe);
  if (typeof opacity === 'number' || !Number.isNaN(graph.constantOf(opacity))) return [];
  // A layer that lies everywhere hides the black.
  if (layers.some((layer) => lightens(layer) && graph.constantOf(layer.mask) >= 1)) return [];

  const cuts = outlinesOf(graph, opacity);
  const isCut = (mask: string | number): boolean => cuts.has(graph.stepOf(mask) ?? -1);
  const isInsideCut = (mask: string | number): boolean => outlinesOf(graph, mask).has(graph.stepOf(opacity) ?? -1);
  const index = layers.findIndex(
    (layer) =>
      lightens(layer) && Number.isNaN(graph.constantOf(layer.mask)) && (isCut(layer.mask) || isInsideCut(layer.mask)),
  );
  if (index < 0) return [];
  const path = `material.color[${index}].mask`;
  const finding = `${path} fades the colour to black where the opacity cuts it, which gives a cut-out a dark fringe`;
  const underlay = 'put a layer with no mask under it';
  const isBottom = layers.findIndex(lightens) === index;
  return [
    isBottom && isCut(layers[index].mask)
      ? settingsNote(finding, [`${path}=1`], underlay)
      : { finding, advice: underlay },
  ];
}
