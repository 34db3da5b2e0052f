// A graph's material: how its nodes colour the surface whose height is its output.
import * as v from 'valibot';
import { badValue, RecipeError } from '../error.ts';
import { group, type Values } from '../group.ts';
import { choice, list, number, optional, property, refine, type Type, text } from '../property.ts';
import { colorType, rampType } from '../ramp.ts';

const MAX_LAYERS = 16;

/** A formula of the graph's nodes and parameters, or a number. read.ts checks it, since that takes the whole graph. */
const formula: Type<string | number> = {
  schema: v.union([v.string(), v.number()]),
  control: { type: 'text' },
  read(value, path) {
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return number(-1e30, 1e30).read(value, path);
    throw badValue(path, value, 'a formula in quotes, or a number');
  },
};

export const BLEND_MODES = ['mix', 'multiply', 'screen', 'overlay', 'add'] as const;

export const layerProperties = {
  name: optional(text(200), 'A label for the layer. It does not change the picture.'),
  value: optional(formula, 'What picks a colour from the ramp, from 0 to 1.'),
  ramp: optional(rampType, 'The colours for the value. Grey by default.'),
  color: optional(colorType, 'One colour, in place of a value and a ramp.'),
  rgb: optional(
    list(formula, [3, 3], 'a list of three formulas: red, green and blue'),
    'Red, green and blue in sRGB, from 0 to 1, in place of a value or a color.',
  ),
  mask: property(formula, 1, 'How much of the layer covers those below it, from 0 to 1.'),
  blend: property(
    choice(BLEND_MODES),
    'mix',
    'How its colour combines with those below it, before the mask mixes it in.',
  ),
};

const layer = refine(group(layerProperties), (read, path) => {
  const paints = [read.value, read.color, read.rgb].filter((paint) => paint !== undefined);
  if (paints.length === 1 && (read.ramp === undefined || read.value !== undefined)) return read;
  throw new RecipeError(`${path} needs either a value, which may have a ramp, or a color, or rgb`, path);
});

const layers = list(layer, [1, MAX_LAYERS], `a list of 1 to ${MAX_LAYERS} layers`);

export const materialProperties = {
  color: optional(layers, "Layers of colour, bottom first. By default, the output through the graph's ramp."),
  emission: optional(layers, 'Layers of the light that it gives off, bottom first. By default, none.'),
  roughness: property(formula, 0.8, 'From 0 for a mirror to 1 for chalk.'),
  metallic: property(formula, 0, '1 for bare metal, and 0 for anything else.'),
  opacity: property(formula, 1, 'From 0 for a hole to 1 for a solid surface.'),
  occlusion: property(formula, 1, 'Multiplies the occlusion of the heights: 0 shuts out all ambient light.'),
  relief: optional(
    number(-1000, 1000, { min: 0, max: 0.5, step: 0.001 }),
    'How high a value of 1 stands, as a fraction of the width. By default, 0.25.',
  ),
};

export const materialType = group(materialProperties);

export type Layer = Values<typeof layerProperties>;
export type Material = Values<typeof materialProperties>;

const DEFAULT_MATERIAL = materialType.read({}, 'material');

/** A recipe's material. One that has none gets the defaults. */
export function materialOf(recipe: { kind: string; material?: Material }): Material {
  return recipe.material ?? DEFAULT_MATERIAL;
}

export const DEFAULT_RELIEF = 0.25;

/** How high a value of 1 stands, as a fraction of the width. */
export function reliefOf(recipe: { kind: string; material?: Material }): number {
  return materialOf(recipe).relief ?? DEFAULT_RELIEF;
}

/** A material's formulas and numbers, each with its path from the graph, such as `material.color[1].mask`. */
export function formulasOf(material: Material | undefined): [path: string, formula: string | number][] {
  if (!material) return [];
  const inLayers = (['color', 'emission'] as const).flatMap((name) =>
    (material[name] ?? []).flatMap(({ value, rgb = [], mask }, i) => [
      [`${name}[${i}].value`, value] as const,
      ...rgb.map((part, channel) => [`${name}[${i}].rgb[${channel}]`, part] as const),
      [`${name}[${i}].mask`, mask] as const,
    ]),
  );
  const own = (['roughness', 'metallic', 'opacity', 'occlusion'] as const).map(
    (name) => [name, material[name]] as const,
  );
  return [...inLayers, ...own].flatMap(([path, part]) => (part === undefined ? [] : [[`material.${path}`, part]]));
}
