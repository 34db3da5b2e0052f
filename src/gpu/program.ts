import type { Raster, Rect } from '../field/raster.ts';
import { advance, copyOctave } from '../noise/octave.ts';
import type { Plan } from '../noise/plan.ts';
import { cellsPerUnit, numbersOf, structureOf, tableOctaves } from '../shader/choices.ts';
import type { Choices, Values } from '../shader/link.ts';

/** The function of `shaders/pixel.glsl` that a renderer's fragment shader calls. */
export const ENTRY = 'fieldAtFragment';

/**
 * The plane of pixels is cut in blocks of this size, and the shader counts pixels from its block's corner. That keeps
 * its float32 products exact, and a pixel's value the same in whatever rect it is drawn.
 */
export const BLOCK = 1024;
const EXACT_BITS = 24 - Math.log2(BLOCK);
/** A step that would take a pixel's cell beyond an int is taken modulo this prime, which keeps its fraction. */
const SHORTENED_STEP = 1_000_003;

export function blockStart(pixel: number): number {
  return BLOCK * Math.floor(pixel / BLOCK);
}

/** What decides the code of a renderer's program. Its JSON is the program's name in a cache. */
export function programOf(plan: Plan, antialias: boolean, { projection }: Raster): Choices {
  const { slots, values } = structureOf(plan);
  const SPHERE = projection === 'sphere';
  return { slots, values: { ...values, ANTIALIAS: antialias, PIXELS: !SPHERE, SPHERE } };
}

/** `value` as a part whose product with any pixel of a block is exact in float32, and the rest. */
function split(value: number): [number, number] {
  if (value === 0) return [0, 0];
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(value))) + 1 - EXACT_BITS);
  const coarse = Math.trunc(value / unit) * unit;
  return [coarse, value - coarse];
}

/** Where the top left pixel of a tile is drawn, and whether the next row has a higher (1) or a lower (-1) y. */
export interface TileCorner {
  x: number;
  y: number;
  down: 1 | -1;
}

/** The uniforms that draw `tile`, which lies within one block. */
export function uniformsOf(plan: Plan, raster: Raster, tile: Rect, at: TileCorner): Values {
  const { left, top, scale, z, w, aspect } = raster;
  const column = blockStart(tile.x);
  const row = blockStart(tile.y);
  const x = (left + column) / scale;
  const y = (top - row) / scale;
  const corner = raster.projection === 'sphere' ? [0.5, 0.5, z, w] : [x, y, z, w];
  const octaves = tableOctaves(plan).map(copyOctave);
  for (const octave of octaves) {
    for (let axis = 0; axis < 4; axis++) advance(octave, axis, octave.frequency[axis] * corner[axis]);
  }
  const longestStep = 2 ** 31 / Math.min(scale * Math.max(1, 1 / aspect), BLOCK);
  const stepOf = (cells: number): number => {
    const step = cells / scale;
    return Math.abs(step) > longestStep ? step % SHORTENED_STEP : step;
  };
  return {
    ...numbersOf(plan, octaves),
    STEPS: octaves.map(cellsPerUnit).flatMap(([alongX, alongY]) => {
      const [coarseX, fineX] = split(stepOf(alongX));
      const [coarseY, fineY] = split(stepOf(-alongY));
      return [coarseX, coarseY, fineX, fineY];
    }),
    PLACEMENT: [tile.x - column - at.x, tile.y - row - at.down * at.y, at.down, 0],
    TURNS: [(x - 0.5) % 1, (y * aspect - 0.5) / 2, 1 / scale, -aspect / scale / 2],
  };
}
