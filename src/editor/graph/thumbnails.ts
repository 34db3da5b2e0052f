// The cards' pictures. The CPU makes them, since the GPU would need a shader for each.

import { createRamp } from '../../raster/color.ts';
import type { Size } from '../../raster/raster.ts';
import { type Layer, materialOf } from '../../recipe/graph/material.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { usesOf } from '../../recipe/graph/read.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { nextTask } from '../../util/jobs.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { coarsened } from '../field/stand-ins.ts';
import { formatRange } from '../format.ts';
import { editedField } from '../state/fields.ts';
import { contentKey } from '../state/keys.ts';
import { aspectOf } from '../state/output.ts';
import { latest, pause } from '../work/latest.ts';
import { LazyWorker } from '../work/lazy-worker.ts';
import type { Board } from './board.ts';
import type { Thumbnail } from './card.ts';
import { cardsOf, isNodeCard, layerOf } from './cards.ts';
import { extract, pruned } from './copies.ts';
import { addNode, draftOf } from './edits.ts';
import type { ThumbnailJobs } from './thumbnail-worker.ts';

/** An odd count keeps clear of the lattice, where every octave may be zero. */
const SIDE = devicePixelRatio > 1 ? 119 : 59;
/** A picture that has taken this long is worth cutting short, though a new worker must then start. */
const LONG_MS = 400;
/** How long the cards wait for the main picture, which may need the same cores. */
const YIELD_MS = 500;

/** One for all the pictures, since each canvas that is thrown away brings a long garbage collection nearer. */
const canvas = el('canvas');

/** `colors` has red, green and blue from 0 to 1, and may have alpha. */
function imageUrl(size: Size, colors: Float32Array): string {
  const pixels = new ImageData(size.width, size.height);
  const channels = (4 * colors.length) / pixels.data.length;
  for (let i = 0; i < pixels.data.length; i++)
    pixels.data[i] = i % 4 < channels ? 255 * colors[(i >> 2) * channels + (i % 4)] : 255;
  Object.assign(canvas, size);
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(pixels, 0, 0);
  return canvas.toDataURL();
}

/** Values go through the graph's ramp if it has one. Else they are grey, stretched from their least to their most. */
function showValues({ image, range }: Thumbnail, size: Size, values: Float32Array, { ramp }: GraphRecipe): void {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const [low, high] = ramp || least === most ? [0, 1] : [least, most];
  const [colorOf, colors] = [createRamp(resolveRamp(ramp)), new Float32Array(4 * values.length)];
  for (const [i, value] of values.entries()) colorOf((value - low) / (high - low), colors, 4 * i);
  image.src = imageUrl(size, colors);
  range.textContent = least === most ? formatRange(least, most, 2)[0] : formatRange(least, most, 2).join(' to ');
}

/** A graph whose colour map is one layer alone, with its mask as alpha. */
function layerGraph(graph: GraphRecipe, layer: Layer): GraphRecipe {
  const draft = { ...draftOf(graph), levels: [0, 1] as GraphRecipe['levels'], ramp: layer.ramp };
  // As the graph's own ramp, a layer's keeps its alpha, where among layers it would be painted over black.
  const color = layer.value === undefined ? [{ ...layer, mask: 1, blend: 'mix' as const }] : undefined;
  draft.output = addNode(draft, 'value', layer.value ?? 0);
  return pruned({ ...draft, material: { ...materialOf({ kind: 'graph' }), color, opacity: layer.mask } }, [
    draft.output,
  ]);
}

/** The graph that a card's picture is a map of. It has no more than that needs, so other edits leave it as it is. */
function subjectOf(graph: GraphRecipe, card: string, uses = usesOf(graph)): GraphRecipe {
  const layer = layerOf(graph, card);
  const { color, opacity } = materialOf(graph);
  if (layer) return layerGraph(graph, layer);
  if (isNodeCard(card))
    return { ...extract(graph, card, uses), ramp: card === graph.output && !color ? graph.ramp : undefined };
  return pruned({ ...graph, material: { ...materialOf({ kind: 'graph' }), color, opacity } }, [graph.output], uses);
}

/** Gives the function that brings the pictures up to date. It redraws only those that have changed. */
export function createThumbnails(editor: Editor, board: Board): () => void {
  const worker = new LazyWorker<ThumbnailJobs>(
    () => new Worker(new URL('./thumbnail-worker.ts', import.meta.url), { type: 'module' }),
  );
  const drawn = new WeakMap<Thumbnail, string>();
  const keyOf = (subject: GraphRecipe): string => contentKey([subject, aspectOf(editor.output.value)]);
  /** Tells whether the picture that is being made is no longer that of its card. */
  let isOutdated = (): boolean => false;

  const draw = latest<void>(
    async (_, isStale) => {
      const until = performance.now() + YIELD_MS;
      await nextTask();
      while (editor.picture.progress.value < 1 && !editor.store.dragging && performance.now() < until) await pause(50);
      const [graph, aspect] = [editedField(editor), aspectOf(editor.output.value)];
      if (!hasNodes(graph)) return;
      const size = { width: Math.ceil(SIDE * Math.min(aspect, 1)), height: Math.ceil(SIDE / Math.max(aspect, 1)) };
      const uses = usesOf(graph);
      for (const card of cardsOf(graph)) {
        await nextTask();
        const [thumbnail, subject] = [board.cards.get(card)?.thumbnail, subjectOf(graph, card, uses)];
        const key = keyOf(subject);
        if (!thumbnail || drawn.get(thumbnail) === key) continue;
        isOutdated = () => {
          const now = editedField(editor);
          return !hasNodes(now) || !cardsOf(now).includes(card) || keyOf(subjectOf(now, card)) !== key;
        };
        const map = isNodeCard(card) ? 'value' : 'color';
        // A node that cannot be made has no picture. The preview says why, when it is looked at.
        const samples = await worker.run((jobs) => jobs.read(coarsened(subject), map, size, aspect)).catch(() => {});
        if (!samples) thumbnail.image.removeAttribute('src');
        else if (map === 'color') thumbnail.image.src = imageUrl(size, samples);
        else showValues(thumbnail, size, samples, subject);
        drawn.set(thumbnail, samples ? key : '');
        if (isStale()) return;
      }
    },
    () => undefined,
  );

  return () => {
    draw();
    setTimeout(() => worker.busyFor() >= LONG_MS && isOutdated() && worker.stop(), LONG_MS);
  };
}
