// Lowers a material. This is the one place where layers are mixed, so every back end shows the same colours.
import { parseColor } from '../recipe/color.ts';
import { type Layer, materialOf } from '../recipe/graph/material.ts';
import type { ProgramRecipe } from '../recipe/graph/read.ts';
import { type Ramp, resolveRamp } from '../recipe/ramps.ts';
import { valueRange } from '../recipe/traits.ts';
import type { Builder } from './builder.ts';
import type { Output } from './program.ts';

type Blend = (build: Builder, under: number, over: number) => number;

function inverted(build: Builder, step: number): number {
  return build.apply('subtract', build.constant(1), step);
}

/** The separable blend modes of the W3C's Compositing and Blending, on one sRGB channel. */
const BLENDS: Record<Layer['blend'], Blend> = {
  mix: (_build, _under, over) => over,
  multiply: (build, under, over) => build.apply('multiply', under, over),
  screen: (build, under, over) =>
    inverted(build, build.apply('multiply', inverted(build, under), inverted(build, over))),
  overlay(build, under, over) {
    const twice = (a: number, b: number): number =>
      build.apply('multiply', build.constant(2), build.apply('multiply', a, b));
    const light = inverted(build, twice(inverted(build, under), inverted(build, over)));
    return build.apply('select', build.apply('less', under, build.constant(0.5)), twice(under, over), light);
  },
  add: (build, under, over) => build.apply('min', build.apply('add', under, over), build.constant(1)),
};

/** Gives the step of one of the material's formulas or numbers, which lies at `path` in the recipe. */
type LowerFormula = (formula: string | number, path: string) => number;

/** A function that lowers any output of a recipe, and no more than that output needs. `value` lowers its height. */
export function outputLowering(
  build: Builder,
  recipe: ProgramRecipe,
  value: () => number,
  formula: LowerFormula,
): (output: Output) => number {
  const material = materialOf(recipe);
  const [zero, one] = [build.constant(0), build.constant(1)];

  /** A formula, held from 0 to 1. */
  function unit(text: string | number, path: string): number {
    const step = formula(text, path);
    const known = build.knownValue(step);
    if (known !== undefined) return build.constant(Math.min(Math.max(known, 0), 1));
    return build.apply('clamp', build.apply('finite', step), zero, one);
  }

  /** Red, green, blue and alpha. */
  function shade(ramp: Ramp, position: number, path: string): number[] {
    const isOpaque = !build.keepsNumbers && ramp.stops.every(({ color }) => parseColor(color)[3] === 1);
    return [0, 1, 2, 3].map((channel) =>
      channel === 3 && isOpaque ? one : build.add({ op: 'ramp', ramp, channel }, [position], `ramp ${path} ${channel}`),
    );
  }

  function paint({ color, rgb, value: text = 0, ramp }: Layer, path: string): number[] {
    if (color !== undefined) return parseColor(color).map((part, i) => build.written(part, `${path}.color[${i}]`));
    if (rgb) return [...rgb.map((part, i) => unit(part, `${path}.rgb[${i}]`)), one];
    // A copy, so that two layers with one built-in ramp are two ramps, as they are after an edit of either.
    return shade({ ...resolveRamp(ramp) }, build.apply('finite', formula(text, `${path}.value`)), path);
  }

  /** Layers are painted over black, bottom first. */
  function mixLayers(name: 'color' | 'emission'): number[] {
    let rgb = [zero, zero, zero];
    for (const [i, layer] of (material[name] ?? []).entries()) {
      const path = `material.${name}[${i}]`;
      const rgba = paint(layer, path);
      const weight = build.apply('multiply', unit(layer.mask, `${path}.mask`), rgba[3]);
      rgb = rgb.map((under, channel) => {
        const over = BLENDS[layer.blend](build, under, rgba[channel]);
        return weight === one ? over : build.apply('mix', under, over, weight);
      });
    }
    return rgb;
  }

  /** Without layers, the colour is the value through the recipe's own ramp, whose alpha then counts as opacity. */
  function rampColor(): number[] {
    const [low, high] = valueRange(recipe);
    const lifted = build.apply('subtract', value(), build.written(low, 'range[0]'));
    const position = build.apply('multiply', lifted, build.written(1 / (high - low), 'range[1]'));
    return shade({ ...resolveRamp(recipe.ramp) }, position, 'ramp');
  }

  const color = once(() => (material.color ? mixLayers('color') : rampColor()));
  const emission = once(() => mixLayers('emission'));
  const scalar = (name: 'opacity' | 'roughness' | 'metallic' | 'occlusion'): number =>
    unit(material[name], `material.${name}`);
  const outputs: Record<Output, () => number> = {
    value,
    red: () => color()[0],
    green: () => color()[1],
    blue: () => color()[2],
    opacity: () => build.apply('multiply', scalar('opacity'), material.color ? one : color()[3]),
    roughness: () => scalar('roughness'),
    metallic: () => scalar('metallic'),
    occlusion: () => scalar('occlusion'),
    emissionRed: () => emission()[0],
    emissionGreen: () => emission()[1],
    emissionBlue: () => emission()[2],
  };
  return (output) => outputs[output]();
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
