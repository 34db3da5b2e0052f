// The cards' pictures. The CPU makes them, since the GPU would need a shader for each.
import { createRamp } from '../../raster/color.ts';
import { imageRaster, type Size } from '../../raster/raster.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { usesOf } from '../../recipe/graph/read.ts';
import { type Ramp, resolveRamp } from '../../recipe/ramps.ts';
import { nextTask } from '../../util/jobs.ts';
import { el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { coarsened } from '../field/lighter.ts';
import { valuesKey } from '../state/keys.ts';
import { aspectOf } from '../state/output.ts';
import { latest } from '../work/latest.ts';
import { pictureWorker } from '../work/lazy-worker.ts';
import type { Board } from './board.ts';
import { extract } from './edits.ts';

/** An odd count keeps clear of the lattice, where every octave may be zero. */
const SIDE = devicePixelRatio > 1 ? 119 : 59;
/** A picture that has taken this long is worth cutting short, though a new worker must then start. */
const LONG_MS = 400;

/** One for all the pictures, since each canvas that is thrown away brings a long garbage collection nearer. */
const canvas = el('canvas');

/** With no ramp it is grey, over 0 to 1 and whatever else the values span, so that a distance shows too. */
function painted(size: Size, values: Float32Array, ramp?: Ramp): string {
  const [low, high] = ramp ? [0, 1] : [Math.min(0, ...values), Math.max(1, ...values)];
  const [colorOf, colors] = [createRamp(ramp ?? resolveRamp()), new Float32Array(4 * values.length)];
  for (const [i, value] of values.entries()) colorOf((value - low) / (high - low), colors, 4 * i);
  const pixels = new ImageData(size.width, size.height);
  pixels.data.set(colors.map((part) => 255 * part));
  Object.assign(canvas, size);
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(pixels, 0, 0);
  return canvas.toDataURL();
}

/** Gives the function that brings the pictures up to date. It redraws only the nodes whose values have changed. */
export function createThumbnails({ output }: Editor, board: Board): (graph: GraphRecipe | undefined) => void {
  const worker = pictureWorker();
  const drawn = new WeakMap<HTMLImageElement, string>();
  let wanted: GraphRecipe | undefined;
  /** Tells whether the picture that is being made is no longer that of its node. */
  let isOutdated = (): boolean => false;

  function subjectOf(graph: GraphRecipe, name: string, uses = usesOf(graph)) {
    const own = coarsened(extract(graph, name, uses));
    const ramp = name === graph.output ? resolveRamp(graph.ramp) : undefined;
    return { own, ramp, key: valuesKey([own, ramp, aspectOf(output.value)]) };
  }

  const draw = latest<GraphRecipe | undefined>(
    async (graph, isStale) => {
      if (!graph) return;
      const [uses, aspect] = [usesOf(graph), aspectOf(output.value)];
      const size = { width: Math.ceil(SIDE * Math.min(aspect, 1)), height: Math.ceil(SIDE / Math.max(aspect, 1)) };
      const raster = { ...imageRaster(size), aspect };
      for (const [name, { picture }] of [...board.cards]) {
        await nextTask();
        if (!uses.has(name)) continue;
        const { own, ramp, key } = subjectOf(graph, name, uses);
        if (drawn.get(picture) === key) continue;
        isOutdated = () => !wanted || !Object.hasOwn(wanted.nodes, name) || subjectOf(wanted, name).key !== key;
        // A node that cannot be made has no picture. The preview says why, when it is looked at.
        const values = await worker.run((jobs) => jobs.read(own, raster, { x: 0, y: 0, ...size })).catch(() => {});
        if (values) picture.src = painted(size, values, ramp);
        else picture.removeAttribute('src');
        drawn.set(picture, values ? key : '');
        if (isStale()) return;
      }
    },
    () => undefined,
  );

  return (graph) => {
    wanted = graph;
    draw(graph);
    setTimeout(() => worker.busyFor() >= LONG_MS && isOutdated() && worker.stop(), LONG_MS);
  };
}
