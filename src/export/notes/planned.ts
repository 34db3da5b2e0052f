// Notes that are known before a pixel is made, so that the editor can show them beside the options.

import { noisesOf } from '../../compiler/queries.ts';
import { OCCLUDED_MAPS, SLOPED_MAPS, VECTOR_MAPS } from '../../maps/maps.ts';
import { frequencyInEffect } from '../../noise/plan.ts';
import { distinct, settingsNote } from '../../notes/note.ts';
import { trapNotes } from '../../notes/traps.ts';
import { frameAspect, imageRaster, type Raster } from '../../raster/raster.ts';
import { either } from '../../recipe/error.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import { frequencyAlong, type NoiseRecipe } from '../../recipe/kinds/noise.ts';
import { fitBitmaps } from '../../recipe/read/fit.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { hasChannels, hasDepth, hasNodes, isInked } from '../../recipe/traits.ts';
import { mipSizes } from '../encoders/mipmaps.ts';
import type { FigurePlan } from '../plan/figure.ts';
import { hasMap, type ImagePlan } from '../plan/image.ts';
import { placeholdersIn } from '../plan/names.ts';
import { type ExportOptions, LIMITS } from '../plan/options.ts';
import {
  type ExportedField,
  type ExportNote,
  mapFrequency,
  type Overrides,
  partsOf,
  rounded,
  settingsOf,
} from './advice.ts';
import { nodeWranglerNote } from './node-wrangler.ts';
import { resolutionNotes } from './resolution.ts';
import { stillNote } from './stillness.ts';

/** A note, or something false where it does not apply. */
type MaybeNote = ExportNote | false | undefined;

/** A pattern that tiling squashes by more than the first ratio gets a note, whose advice brings it within the second. */
const [SQUASHED, IN_SHAPE] = [1.5, 1.2];

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What an engine must be told in order to import the slices. */
function layoutNote({ slicing, cell }: ImagePlan, { frames }: ExportOptions): MaybeNote {
  if (!slicing) return undefined;
  const { count, layout, columns, rows } = slicing;
  const what = `${counted(count, frames ? 'frame' : 'slice')} of ${cell.width} x ${cell.height}`;
  if (layout === 'files') return { finding: `${what}, one a file, numbered from 0000` };
  if (layout === 'volume') return { finding: `a volume of ${what}` };
  const spare = columns * rows > count ? `, and then ${counted(columns * rows - count, 'spare cell')}` : '';
  const grid = `${counted(columns, 'column')} x ${counted(rows, 'row')}`;
  return { finding: `an atlas of ${grid}: ${what}, row by row from the top left${spare}` };
}

function atlasMipsNote({ maps: [{ picture }], cell }: ImagePlan): MaybeNote {
  const levels = mipSizes(picture);
  if (!picture.mipmaps || levels.length === mipSizes({ ...picture, cell: undefined }).length) return undefined;
  const smallest = [cell.width, cell.height].map((side) => Math.max(side >> (levels.length - 1), 1));
  const forMore = Math.min(...smallest) > 1 ? ' (sizes that are powers of two go further)' : '';
  return {
    finding: `the mip levels stop at cells of ${smallest.join(' x ')}, so that neighbours do not mix${forMore}`,
    advice: 'Godot needs every level or none, so for it turn mipmaps off',
    options: { mipmaps: false },
  };
}

/** Options that do less than they seem to. */
function idleOptionNotes(plan: ImagePlan, options: ExportOptions): MaybeNote[] {
  const { recipe, format, maps } = plan;
  const [{ map, picture }] = maps;
  const idle = `has no effect on a ${either(maps.map((each) => each.map))} map`;
  return [
    options.normalY && !hasMap(plan, ...VECTOR_MAPS) && { finding: `the normal's Y ${idle}` },
    options.normalStrength !== undefined &&
      !hasMap(plan, ...SLOPED_MAPS, ...OCCLUDED_MAPS) && { finding: `the normal's strength ${idle}` },
    options.mipmaps !== undefined &&
      (format !== 'ktx2' || !!picture.slices) && { finding: 'only a 2D .ktx2 has mip levels' },
    options.grid === 'vertex' &&
      !options.map &&
      maps.length === 1 &&
      map === 'color' &&
      !isInked(recipe) && {
        finding: 'this is the color map',
        advice: 'for heights, ask for the value map',
        options: { map: 'value' },
      },
    hasChannels(recipe) && !!recipe.ramp && { finding: 'ramp has no effect on a pack, which holds values' },
  ];
}

function animationNotes(plan: ImagePlan, frames: number): MaybeNote[] {
  const note = (finding: string, applies: (field: ProgramRecipe) => boolean, fix: Overrides): MaybeNote => {
    const parts = partsOf(plan).filter(({ field }) => hasDepth(field) && applies(field));
    return parts.length > 0 && settingsNote(finding, [...new Set(parts.flatMap((part) => settingsOf(part, fix)))]);
  };
  return [
    note(
      'the frames do not loop',
      (field) =>
        !field.tile && !(hasNodes(field) && noisesOf(field).every(({ tile, dimensions }) => tile || dimensions < 3)),
      { tile: true },
    ),
    // Value noise is level at every layer of its lattice, which shows once a cell lasts more than a frame.
    note(
      'value noise all but stops at each whole cell, so the animation will pulse',
      (noise) => 'basis' in noise && noise.basis === 'value' && frames > frequencyInEffect(noise)[2],
      { basis: 'perlin' },
    ),
  ];
}

/** By what factor the rounding to whole cells changes a tiling noise's frequency, in x and in y. */
function roundingOf(noise: NoiseRecipe, aspect: number): number[] {
  const inEffect = frequencyInEffect(noise, aspect);
  return [0, 1].map((axis) => inEffect[axis] / frequencyAlong(noise, axis));
}

/** How many times flatter or narrower a tiling noise's cells are than was asked for, once they are rounded to fit. */
function squashOf(noise: NoiseRecipe, aspect: number): number {
  const [x, y] = roundingOf(noise, aspect);
  return Math.max(x / y, y / x);
}

/**
 * A higher frequency in x and y at which a noise keeps its shape, if there is one that pixels can show. The first try
 * gives the tighter axis its whole cell, and by the last each axis has so many that rounding cannot matter.
 */
function unsquashedFrequency(noise: NoiseRecipe, { aspect, scale }: Raster): number | number[] | undefined {
  const step = Math.max(...roundingOf(noise, aspect));
  const finest = Math.min(scale / 2, LIMITS.side) / Math.max(frequencyAlong(noise, 0), frequencyAlong(noise, 1));
  return [1, 2, 3, 4, 12]
    .filter((times) => step * times <= finest)
    .map((times) => mapFrequency(noise, (cells, axis) => (axis < 2 ? rounded(cells * step * times) : cells)))
    .find((frequency) => squashOf({ ...noise, frequency }, aspect) <= IN_SHAPE);
}

function squashNote({ world }: ImagePlan, part: ExportedField): MaybeNote {
  const { field } = part;
  const raster = imageRaster(world);
  const { aspect, projection } = raster;
  if (!('basis' in field) || !field.tile || field.dimensions === 1 || projection === 'sphere') return undefined;
  // The warp is Perlin noise with a frequency of its own, which is rounded in the same way.
  const patterns: [path: string, noise: NoiseRecipe][] = [['frequency', field]];
  if (field.warp?.strength)
    patterns.push(['warp.frequency', { ...field, basis: 'perlin', frequency: field.warp.frequency }]);
  const squashed = patterns.filter(([, noise]) => squashOf(noise, aspect) > SQUASHED);
  if (squashed.length === 0) return undefined;

  const raised = squashed.map(([path, noise]) => [path, unsquashedFrequency(noise, raster)]);
  const fix = raised.every(([, frequency]) => frequency) ? Object.fromEntries(raised) : { tile: false };
  const fitsASquare = patterns.every(([, noise]) => squashOf(noise, 1) <= IN_SHAPE);
  const [[, worst]] = squashed;
  return settingsNote(
    `a tile holds whole cells, which at ${world.width} x ${world.height} squashes the ${worst === field ? 'pattern' : 'warp'} ` +
      `${rounded(squashOf(worst, aspect), 2)} times`,
    settingsOf(part, fix),
    ...(fitsASquare ? ['make the image square'] : []),
  );
}

function nameNote(name: string, { frames, slices, layout = 'files', columns, chunks }: ExportOptions): MaybeNote {
  const literal = placeholdersIn(name);
  const numbered = (frames ?? slices) && layout === 'files' && !columns;
  const usable = [...(numbered ? ['{frame}'] : []), ...(chunks ? ['{column}', '{row}'] : []), '{seed}'];
  return (
    literal.length > 0 && {
      finding: `the file's name keeps ${literal.join(' and ')} as written`,
      advice: `to have a number filled in, write ${either(usable)}`,
    }
  );
}

/** The formats of raw samples keep no recipe, and so lose none of it. */
function samplesNote({ recipe, format }: ImagePlan): MaybeNote {
  const { loss } = fitBitmaps(recipe, 'an exported file');
  return (
    !!loss && ['png', 'exr', 'ktx2'].includes(format) && { finding: loss, advice: 'keep the image beside the file' }
  );
}

function imageNotes(recipe: Recipe, plan: ImagePlan, options: ExportOptions): MaybeNote[] {
  const still = stillNote(plan, options.frames !== undefined);
  return [
    ...trapNotes(recipe, { aspect: frameAspect(imageRaster(plan.world)), hasColor: hasMap(plan, 'color') }),
    layoutNote(plan, options),
    atlasMipsNote(plan),
    still,
    ...(options.frames && !still ? animationNotes(plan, options.frames) : []),
    ...idleOptionNotes(plan, options),
    ...partsOf(plan).flatMap((part) => [squashNote(plan, part), ...resolutionNotes(plan, part)]),
    nodeWranglerNote(options),
    samplesNote(plan),
  ];
}

function figureNotes({ format }: FigurePlan, { width, height }: ExportOptions): MaybeNote[] {
  const isTable = format === 'csv' || format === 'json';
  return [
    isTable &&
      (width ?? height) !== undefined && { finding: `the size has no effect on .${format}, which lists every point` },
  ];
}

/** What a user would want to be told about a plan, and what to do about it. `recipe` is the whole one, even if the plan holds one of its nodes. */
export function plannedNotes(recipe: Recipe, plan: ImagePlan | FigurePlan, options: ExportOptions): ExportNote[] {
  const notes = plan.type === 'image' ? imageNotes(recipe, plan, options) : figureNotes(plan, options);
  return distinct([...notes, nameNote(plan.files[0].name, options)].filter((note) => typeof note === 'object'));
}
