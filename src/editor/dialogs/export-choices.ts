import type { EngineMap } from '../../export/engines/targets.ts';
import {
  chooseDepth,
  defaultMap,
  type ExportOptions,
  engineOptions,
  FORMATS,
  formatsFor,
  isImageFormat,
  LAYOUTS,
} from '../../export/index.ts';
import { OCCLUDED_MAPS, SLOPED_MAPS, VECTOR_MAPS } from '../../maps/maps.ts';
import { valueNames } from '../../recipe/graph/nodes.ts';
import { checkKind, type Recipe } from '../../recipe/schema.ts';
import { fieldsOf, hasChannels, hasDepth, hasNodes, isField, isInked } from '../../recipe/traits.ts';
import { type Output, strengthOf } from '../state/output.ts';

/** For each choice that applies, the values that it can take, or `true` if it is typed. */
export type Offers = { [Name in keyof Output]?: readonly NonNullable<Output[Name]>[] | true };

function pick<Value>(wanted: unknown, offered: readonly Value[], fallback = offered[0]): Value {
  return offered.includes(wanted as Value) ? (wanted as Value) : fallback;
}

const NODE_CHANNELS = ['red', 'green', 'blue', 'alpha'] as const;

/**
 * What the dialog offers for a recipe, and the choices in effect. They are kept from one recipe to the next, so one
 * that does not fit here gives way to a default, which the form then shows.
 */
export function resolveChoices(recipe: Recipe, wanted: Output): { offers: Offers; chosen: Output } {
  if (!wanted.isPacked || !hasNodes(recipe)) return resolveFile(recipe, { ...wanted, isPacked: false });
  // Several nodes are written as a pack is.
  const { offers, chosen } = resolveFile({ ...checkKind('pack', {}), channels: { r: recipe } }, wanted);
  const names = valueNames(recipe.nodes);
  // Channels are filled in order, so one can be chosen only once the one before it has been.
  for (const [i, channel] of NODE_CHANNELS.entries()) {
    const offered = i === 0 ? names : chosen[NODE_CHANNELS[i - 1]] ? ['', ...names] : [''];
    offers[channel] = offered;
    chosen[channel] = pick(wanted[channel], offered, i === 0 ? recipe.output : '');
  }
  return { offers, chosen };
}

function resolveFile(recipe: Recipe, wanted: Output): { offers: Offers; chosen: Output } {
  const formats = formatsFor(recipe.kind);
  const setFor = isField(recipe) ? wanted.setFor : undefined;
  const format = setFor ? 'png' : pick(wanted.format, formats);
  const hasSize = format !== 'csv' && format !== 'json';
  const offers: Offers = { format: formats, ...(hasSize && { width: true, height: true }) };
  const isMesh = format === 'glb';
  if (isInked(recipe) || !(isMesh || isImageFormat(format)))
    return { offers, chosen: { ...wanted, format, setFor, engine: undefined } };

  const isDeep = fieldsOf(recipe).some(hasDepth);
  const sequence = isDeep ? wanted.sequence : 'still';
  const { volume } = FORMATS[format];
  const layouts = LAYOUTS.filter((layout) => (isMesh ? layout === 'files' : volume || layout !== 'volume'));
  const layout = pick(wanted.layout, layouts, volume ? 'volume' : layouts[0]);
  const isStill = sequence === 'still';

  offers.samples = [1, 2, 3, 4, 5, 6, 7, 8];
  offers.grid = ['pixel', 'vertex'];
  offers.chunksAcross = offers.chunksDown = true;
  if (isDeep) Object.assign(offers, { projection: ['flat', 'sphere'], sequence: ['still', 'frames', 'slices'] });
  if (!isStill) Object.assign(offers, { count: true, layout: layouts, columns: layout === 'atlas' || undefined });
  if (format === 'ktx2' && (isStill || layout !== 'volume')) offers.mipmaps = true;
  if (wanted.chunksAcross * wanted.chunksDown > 1) offers.chunkColumn = offers.chunkRow = true;
  if (isMesh) offers.meshCells = offers.meshSize = true;
  const common = { ...wanted, format, setFor, sequence, layout, normalStrength: strengthOf(wanted, recipe) };
  // A set and a mesh settle their own maps.
  if (setFor || isMesh)
    return { offers: { ...offers, normalStrength: true }, chosen: { ...common, engine: undefined } };

  const { maps, depths } = FORMATS[format];
  const map = hasChannels(recipe) ? 'value' : pick(wanted.map, maps, defaultMap(recipe, format));
  offers.depth = depths;
  if (!hasChannels(recipe)) offers.map = maps;
  if ([...SLOPED_MAPS, ...OCCLUDED_MAPS].includes(map)) offers.normalStrength = true;
  if (VECTOR_MAPS.includes(map)) offers.normalY = ['up', 'down'];
  const chosen = { ...common, map, depth: pick(wanted.depth, depths, chooseDepth(format, map, undefined)) };
  return { offers, chosen: suitsEngine(recipe, chosen) ? chosen : { ...chosen, engine: undefined } };
}

export function engineMap(recipe: Recipe, { map = 'value', isPacked }: Output): EngineMap {
  return hasChannels(recipe) || (isPacked && hasNodes(recipe)) ? 'pack' : map;
}

/** A target that was chosen for another recipe may have left a format or a depth that is wrong for this one. */
function suitsEngine(recipe: Recipe, chosen: Output): boolean {
  if (!chosen.engine) return false;
  const { file, depth = chosen.depth } = engineOptions(chosen.engine, '', engineMap(recipe, chosen));
  return file === `.${chosen.format}` && depth === chosen.depth;
}

/** The choices that apply, as the options of an export. */
export function exportOptions(recipe: Recipe, wanted: Output, stem: string): ExportOptions {
  const { offers, chosen } = resolveChoices(recipe, wanted);
  const on: Partial<Output> = Object.fromEntries(
    Object.entries(chosen).filter(([name]) => offers[name as keyof Output]),
  );
  const isOneChunk = on.chunkColumn !== undefined || on.chunkRow !== undefined;
  return {
    // A name is not a path, and may have been typed with its extension.
    file: `${stem.replace(/[/\\]/g, '-').replace(new RegExp(`\\.${chosen.format}$`, 'i'), '')}.${chosen.format}`,
    width: on.width,
    height: on.height,
    map: on.map,
    engine: chosen.setFor,
    node: NODE_CHANNELS.flatMap((channel) => on[channel] || []).join() || undefined,
    samples: on.samples === 1 ? undefined : on.samples,
    meshCells: on.meshCells,
    meshSize: on.meshSize,
    depth: on.depth as ExportOptions['depth'],
    normalY: on.normalY,
    normalStrength: on.normalStrength,
    grid: on.grid === 'vertex' ? 'vertex' : undefined,
    projection: on.projection === 'sphere' ? 'sphere' : undefined,
    mipmaps: on.mipmaps === false ? false : undefined,
    frames: on.sequence === 'frames' ? on.count : undefined,
    slices: on.sequence === 'slices' ? on.count : undefined,
    layout: on.layout,
    columns: on.columns,
    chunks: offers.chunkColumn ? [chosen.chunksAcross, chosen.chunksDown] : undefined,
    chunk: isOneChunk ? [on.chunkColumn ?? 0, on.chunkRow ?? 0] : undefined,
  };
}
