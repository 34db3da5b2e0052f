// What a recipe's material gives each map. A recipe that has none gets the defaults.
import { createRamp, parseColor } from '../../raster/color.ts';
import { formulasOf, type Layer, type Material, materialType } from '../../recipe/graph/material.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import type { Recipe } from '../../recipe/schema.ts';
import type { MapName } from '../plan/formats.ts';

/** Gives one row of the values of a material's formula, or of a number. */
export type FormulaRow = (formula: string | number) => Float32Array;

const PROPERTIES_OF_MAPS: { [Map in MapName]?: (keyof Material)[] } = {
  color: ['color', 'opacity'],
  emission: ['emission'],
  roughness: ['roughness'],
  metallic: ['metallic'],
  orm: ['roughness', 'metallic'],
  mask: ['roughness', 'metallic'],
};

export function materialOf(recipe: Recipe): Material {
  return ('material' in recipe && recipe.material) || materialType.read({}, 'material');
}

/** `maps`, without an emission map that would be black. */
export function mapsWorthHaving(recipe: Recipe, maps: MapName[]): MapName[] {
  return maps.filter((map) => map !== 'emission' || materialOf(recipe).emission);
}

/** The formulas that these maps need, each once. Plain numbers are not among them. */
export function formulasFor(recipe: Recipe, maps: readonly MapName[]): string[] {
  const prefixes = maps.flatMap((map) => PROPERTIES_OF_MAPS[map] ?? []).map((field) => `material.${field}`);
  const needed = formulasOf(materialOf(recipe)).filter(([path]) => prefixes.some((prefix) => path.startsWith(prefix)));
  return [...new Set(needed.map(([, formula]) => formula).filter((formula) => typeof formula === 'string'))];
}

/** Whether the colour map has alpha: from the material's opacity, or from the ramp that stands in for its layers. */
export function isTranslucent(recipe: Recipe): boolean {
  const { color: layers, opacity } = materialOf(recipe);
  if (typeof opacity === 'string' || opacity < 1) return true;
  return !layers && resolveRamp(recipe.ramp).stops.some(({ color }) => parseColor(color)[3] < 1);
}

export function clampUnit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}

/** Mixes layers into the red, green and blue of a row that starts black. */
export function createLayersRow(layers: Layer[], channels: number): (rowOf: FormulaRow, out: Float32Array) => void {
  const rgba = new Float32Array(4);
  const ready = layers.map(({ value = 0, ramp, color, mask }) => ({
    value,
    mask,
    plain: color === undefined ? undefined : parseColor(color),
    shade: createRamp(resolveRamp(ramp)),
  }));
  return (rowOf, out) => {
    for (const { value, mask, plain, shade } of ready) {
      const [values, masks] = [rowOf(value), rowOf(mask)];
      if (plain) rgba.set(plain);
      for (let x = 0, at = 0; x < masks.length; x++, at += channels) {
        if (masks[x] <= 0) continue;
        if (!plain) shade(values[x], rgba, 0);
        const weight = Math.min(masks[x], 1) * rgba[3];
        for (let c = 0; c < 3; c++) out[at + c] += weight * (rgba[c] - out[at + c]);
      }
    }
  };
}
