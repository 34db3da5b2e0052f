import glslLibrary from 'virtual:shaders/glsl';
import godotLibrary from 'virtual:shaders/godot';
import hlslLibrary from 'virtual:shaders/hlsl';
import wgslLibrary from 'virtual:shaders/wgsl';
import { parseColor, valueRange } from '../field/color.ts';
import { planPoints } from '../noise/sampler.ts';
import { badValue } from '../recipe/error.ts';
import { choice } from '../recipe/field.ts';
import { checkNoise, type NoiseInput, type NoiseRecipe } from '../recipe/kinds/noise.ts';
import { resolveRamp } from '../recipe/ramps.ts';
import { numbersOf, structureOf } from './choices.ts';
import { DIALECTS, LANGUAGES, type Language } from './dialects/index.ts';
import { type HeaderOptions, header } from './header.ts';
import { type Library, link, type Values } from './link.ts';
import { isReserved } from './reserved.ts';

export { LANGUAGES, type Language };

export interface ShaderOptions extends HeaderOptions {
  /** The function's name, `pollen` by default. Every helper starts with it, so several recipes fit in one shader. */
  name?: string;
}

const LIBRARIES: Record<Language, Library> = {
  glsl: glslLibrary,
  wgsl: wgslLibrary,
  hlsl: hlslLibrary,
  godot: godotLibrary,
};

function checkName(name: unknown, language: Language): string {
  if (typeof name !== 'string' || !/^[a-z][a-z\d]*(_[a-z\d]+)*$/i.test(name) || name.length > 64) {
    throw badValue('name', name, 'up to 64 letters, digits and single underscores, starting with a letter');
  }
  // Godot lets no parameter share a function's name.
  if (isReserved(name, language) || name === 'u')
    throw badValue('name', name, 'a word that no shading language keeps for itself');
  return name;
}

function rampValues(recipe: NoiseRecipe): Values {
  const { stops, stepped, repeat } = resolveRamp(recipe.ramp);
  return {
    SIGNED: valueRange(recipe)[0] < 0,
    REPEAT: repeat,
    STEPPED: stepped,
    STOPS: stops.length,
    STOP_POSITIONS: stops.map(({ at }) => at),
    STOP_COLORS: stops.flatMap(({ color }) => parseColor(color)),
  };
}

/**
 * Source that defines `float pollen(vecN u)`, with N the recipe's dimensions, and gives the values of `createNoise`.
 * It has no `#version` and no `main`.
 */
export function toShader(input: NoiseInput, language: Language = 'glsl', options: ShaderOptions = {}): string {
  const recipe = checkNoise(input);
  const target = choice(LANGUAGES).read(language, 'the shader language');
  const name = checkName(options.name ?? 'pollen', target);
  const plan = planPoints(recipe, options);
  const { slots, values } = structureOf(plan);
  const entry = `field${recipe.dimensions}`;
  const { code } = link(
    LIBRARIES[target],
    DIALECTS[target],
    options.ramp ? ['colorOf', entry] : [entry],
    { slots, values: { ...values, ...numbersOf(plan), ...rampValues(recipe) } },
    (word) => (word === entry ? name : `${name}_${word === 'colorOf' ? 'color' : word}`),
  );
  return `${header(recipe, target, name, options)}\n\n${code}\n`;
}
