import { ENGINE_SETS, type SetEngine } from '../../export/engines/sets.ts';
import { ENGINE_TARGETS, type Engine } from '../../export/engines/targets.ts';
import { FORMATS, type Format } from '../../export/plan/formats.ts';
import {
  DEFAULT_MESH_CELLS,
  DEFAULT_MESH_SIZE,
  DEFAULT_SIZE,
  LAYOUTS,
  LIMITS,
  meshCellsType,
  meshSizeType,
} from '../../export/plan/options.ts';
import { MAPS } from '../../maps/maps.ts';
import { DEFAULT_NORMAL_STRENGTH } from '../../maps/options.ts';
import { samplesType } from '../../raster/supersample.ts';
import { group, type Values } from '../../recipe/group.ts';
import { choice, flag, integer, number, optional, property, text } from '../../recipe/property.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { Signal } from './signal.ts';
import { recallWork, rememberWork } from './storage.ts';

const side = integer(1, LIMITS.side);
const count = integer(1, LIMITS.count);
const index = integer(0, LIMITS.count - 1);

const nodeName = text(200);

export const outputProperties = {
  engine: optional(choice(Object.keys(ENGINE_TARGETS) as Engine[]), 'The engine that the other choices are set for.'),
  setFor: optional(choice(Object.keys(ENGINE_SETS) as SetEngine[]), 'The engine whose whole set of maps is written.'),
  meshCells: property(meshCellsType, DEFAULT_MESH_CELLS, 'Cells along the longer side of the mesh, or of each chunk.'),
  meshSize: property(meshSizeType, DEFAULT_MESH_SIZE, 'The width of the whole terrain, or the diameter of the globe.'),
  map: optional(choice(MAPS), 'What each pixel holds.'),
  isPacked: property(flag(), false, "The file's channels hold a graph's nodes, as data."),
  red: optional(nodeName, 'The node or mask in the first channel. Alone, it is written as grey.'),
  green: optional(nodeName, 'The node or mask in the second channel.'),
  blue: optional(nodeName, 'The node or mask in the third channel.'),
  alpha: optional(nodeName, 'The node or mask in the fourth channel.'),
  format: property(choice(Object.keys(FORMATS) as Format[]), 'png', 'The kind of file.'),
  depth: optional(integer(8, 32), 'Bits a channel.'),
  width: property(side, DEFAULT_SIZE, 'In pixels, of each slice and each chunk.'),
  height: property(side, DEFAULT_SIZE, 'In pixels, of each slice and each chunk.'),
  samples: property(samplesType, 1, 'Points along each side of a pixel, which are averaged. More keep thin lines.'),
  normalY: property(choice(['up', 'down']), 'up', 'Where green points.'),
  normalStrength: property(number(-1000, 1000), DEFAULT_NORMAL_STRENGTH, 'The height of the value 1, in image widths.'),
  isStrengthTyped: property(flag(), false, "Until it is, a material's relief is the strength."),
  grid: property(choice(['pixel', 'vertex']), 'pixel', 'On the vertex grid, neighbouring heightmaps share a border.'),
  projection: property(choice(['flat', 'sphere']), 'flat', 'A sphere is a map twice as wide as it is high.'),
  mipmaps: property(flag(), true, 'Store every smaller size too.'),
  sequence: property(choice(['still', 'frames', 'slices']), 'still', 'Steps along z. With Tile on, they loop.'),
  count: property(count, 16, 'How many frames or slices.'),
  layout: optional(choice(LAYOUTS), 'How the frames or slices are stored.'),
  columns: optional(count, 'Cells across the atlas.'),
  chunksAcross: property(count, 1, 'Cuts the frame into files whose borders match.'),
  chunksDown: property(count, 1, 'Cuts the frame into files whose borders match.'),
  chunkColumn: optional(index, 'Writes one chunk only, counted from 0 at the left.'),
  chunkRow: optional(index, 'Writes one chunk only, counted from 0 at the top.'),
};

/** The export dialog's choices. They hold until a preset is opened, and set the frame that the views show. */
export type Output = Values<typeof outputProperties>;
export const outputType = group(outputProperties);

export function reliefOf(recipe: Recipe | undefined): number | undefined {
  return hasNodes(recipe) ? recipe.material?.relief : undefined;
}

/** The strength that the recipe's normals are exported with. */
export function strengthOf({ normalStrength, isStrengthTyped }: Output, recipe: Recipe | undefined): number {
  const relief = reliefOf(recipe);
  return isStrengthTyped ? normalStrength : (relief ?? normalStrength);
}

/** A loop of 16 frames, as an atlas of the usual size. */
export const FLIPBOOK = { sequence: 'frames', width: DEFAULT_SIZE / 4, height: DEFAULT_SIZE / 4 };
const FIRST_CHOICES = { texture: {}, globe: { projection: 'sphere', width: 2 * DEFAULT_SIZE }, flipbook: FLIPBOOK };

/** The choices that export a recipe as it is first seen. */
export function freshOutput(as: keyof typeof FIRST_CHOICES = 'texture'): Output {
  return outputType.read(FIRST_CHOICES[as], '');
}

export function openOutput(): Signal<Output> {
  const output = new Signal(freshOutput());
  try {
    output.value = outputType.read(recallWork('output'), '');
  } catch {
    // None are kept, or not in a form that this version reads: the defaults do.
  }
  output.watch(() => rememberWork('output', output.value));
  return output;
}

/** The width over the height of the whole frame, which chunks are parts of. */
export function aspectOf({ width, height, grid, chunksAcross, chunksDown }: Output): number {
  const span = (pixels: number): number => Math.max(grid === 'vertex' ? pixels - 1 : pixels, 1);
  return (span(width) * chunksAcross) / (span(height) * chunksDown);
}

export function sizeCaption({ width, height, chunksAcross, chunksDown }: Output): string {
  return `${chunksAcross * chunksDown > 1 ? `${chunksAcross} × ${chunksDown} chunks of ` : ''}${width} × ${height}`;
}
